namespace MultiLane.IO;

/// <summary>A plot that is ready to be written, once, at some size.</summary>
internal interface IPicture
{
    string Title { get; }

    /// <summary>How to read it; empty if that needs no words.</summary>
    string Subtitle { get; }

    string ToSvg(PlotOptions options);
}
