namespace MultiLane.IO;

/// <summary>A typed value that knows how a reader should see it: words, an amount or an instant.</summary>
internal abstract record Shown
{
    public abstract string Text { get; }

    public static implicit operator Shown(string text) => new Phrase(text);

    public sealed override string ToString() => Text;
}

/// <summary>Plain words. They may hold users' text, which must stay text wherever it is written.</summary>
internal sealed record Phrase(string Value) : Shown
{
    public override string Text => Value;
}
