using System.IO.Compression;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace MultiLane.IO;

/// <summary>
/// Adds to a finished workbook how its sheets print, for which SpreadCheetah has no settings. The elements and their
/// order are those of ECMA-376.
/// </summary>
internal static class PrintSetup
{
    private const int LetterPaper = 1;
    private const int A4Paper = 9;

    private static readonly XNamespace Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private static readonly XmlWriterSettings Settings = new() { Encoding = new UTF8Encoding(false) };

    public static void Copy(Stream workbook, Stream target, IReadOnlyList<Sheet> sheets, bool isOnLetterPaper)
    {
        var byPart = sheets
            .Select((sheet, i) => (Part: Invariant.Text($"xl/worksheets/sheet{i + 1}.xml"), Sheet: sheet))
            .ToDictionary();
        using var source = new ZipArchive(workbook, ZipArchiveMode.Read, leaveOpen: true);
        using var copy = new ZipArchive(target, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var part in source.Entries)
        {
            using var from = part.Open();
            using var to = copy.CreateEntry(part.FullName).Open();
            if (byPart.TryGetValue(part.FullName, out var sheet))
            {
                CopySheet(from, to, sheet, isOnLetterPaper ? LetterPaper : A4Paper);
            }
            else if (part.FullName == "xl/workbook.xml")
            {
                CopyWithTitles(from, to, sheets);
            }
            else
            {
                from.CopyTo(to);
            }
        }
    }

    /// <summary>Copies a sheet and adds its page setup. It streams, as a sheet may have a million rows.</summary>
    private static void CopySheet(Stream from, Stream to, Sheet sheet, int paper)
    {
        using var reader = XmlReader.Create(from);
        using var writer = XmlWriter.Create(to, Settings);
        reader.MoveToContent();
        writer.WriteStartElement(reader.LocalName, reader.NamespaceURI);
        writer.WriteAttributes(reader, defattr: false);
        new XElement(Main + "sheetPr", Element("pageSetUpPr", ("fitToPage", 1))).WriteTo(writer);
        reader.Read();
        while (reader.Depth > 0)
        {
            writer.WriteNode(reader, defattr: false);
        }

        Element(
                "pageMargins",
                ("left", 0.5),
                ("right", 0.5),
                ("top", 0.6),
                ("bottom", 0.7),
                ("header", 0.3),
                ("footer", 0.3)
            )
            .WriteTo(writer);
        Element(
                "pageSetup",
                ("paperSize", paper),
                ("fitToWidth", 1),
                ("fitToHeight", sheet.FitsOnePage ? 1 : 0),
                ("orientation", sheet.IsLandscape ? "landscape" : "portrait")
            )
            .WriteTo(writer);

        // The sheet's name on the left, and the page's number on the right.
        new XElement(Main + "headerFooter", new XElement(Main + "oddFooter", "&L&A&R&P")).WriteTo(writer);
        writer.WriteEndElement();
    }

    /// <summary>Copies the workbook part, and adds the defined names for print titles and filter ranges.</summary>
    private static void CopyWithTitles(Stream from, Stream to, IReadOnlyList<Sheet> sheets)
    {
        var document = XDocument.Load(from);
        var names = sheets.SelectMany(NamesOf).ToList();
        if (names.Count > 0)
        {
            document.Root!.Element(Main + "sheets")!.AddAfterSelf(new XElement(Main + "definedNames", names));
        }

        using var writer = XmlWriter.Create(to, Settings);
        document.Save(writer);
    }

    private static IEnumerable<XElement> NamesOf(Sheet sheet, int index)
    {
        if (sheet.HasFilter)
        {
            string lastColumn = SpreadCheetah.SpreadsheetUtility.GetColumnName(sheet.Widths.Count);
            var filter = Element(
                "definedName",
                ("name", "_xlnm._FilterDatabase"),
                ("localSheetId", index),
                ("hidden", 1)
            );
            filter.Value = Invariant.Text($"'{sheet.Name}'!$A$1:${lastColumn}${sheet.Rows.Count}");
            yield return filter;
        }

        if (sheet.HeadingRow is { } row)
        {
            var titles = Element("definedName", ("name", "_xlnm.Print_Titles"), ("localSheetId", index));
            titles.Value = Invariant.Text($"'{sheet.Name}'!${row}:${row}");
            yield return titles;
        }
    }

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(Main + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));
}
