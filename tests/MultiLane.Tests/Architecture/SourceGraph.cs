using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MultiLane.Tests;

internal sealed record FolderUse(string User, string Used, string Name);

/// <summary>
/// Which source folder uses which. Folders share a namespace, so only the compiler can tell them apart.
/// </summary>
internal sealed class SourceGraph
{
    private const string ProjectUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Management.Automation;
        global using System.Runtime.CompilerServices;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using MultiLane.IO;
        global using static MultiLane.Compile;
        """;

    private static readonly CSharpParseOptions Language = new(LanguageVersion.Preview);

    public SourceGraph(string root)
    {
        var folderOf = Directory
            .EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(path => (Path: path, Folder: FolderOf(root, path)))
            .Where(file => !file.Folder.Split('/').Intersect(["bin", "obj"]).Any())
            .ToDictionary(file => Parse(File.ReadAllText(file.Path)), file => file.Folder);
        var compilation = CSharpCompilation.Create("All", [.. folderOf.Keys, Parse(ProjectUsings)], Libraries());
        Folders = [.. folderOf.Values];
        foreach (var (tree, folder) in folderOf)
        {
            foreach (var symbol in SymbolsIn(compilation.GetSemanticModel(tree)))
            {
                var declaration = symbol.Locations.FirstOrDefault(location => location.IsInSource)?.SourceTree;
                if (declaration is not null && folderOf[declaration] != folder)
                {
                    Uses.Add(new(folder, folderOf[declaration], symbol.Name));
                }
            }
        }
    }

    public HashSet<string> Folders { get; }

    public HashSet<FolderUse> Uses { get; } = [];

    private static SyntaxTree Parse(string text) => CSharpSyntaxTree.ParseText(text, Language);

    private static string FolderOf(string root, string path) =>
        Path.GetRelativePath(root, Path.GetDirectoryName(path)!).Replace('\\', '/')["MultiLane.".Length..];

    private static IEnumerable<MetadataReference> Libraries() =>
        ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path => !Path.GetFileName(path).StartsWith("MultiLane", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path));

    private static IEnumerable<ISymbol> SymbolsIn(SemanticModel model) =>
        model
            .SyntaxTree.GetRoot()
            .DescendantNodes()
            .Where(node => node is SimpleNameSyntax or ImplicitObjectCreationExpressionSyntax)
            .Select(node => model.GetSymbolInfo(node).Symbol)
            .OfType<ISymbol>()
            .Where(symbol => symbol is not INamespaceSymbol);
}
