using OxyPlot;
using OxyPlot.Annotations;

namespace MultiLane.IO;

/// <summary>A closure on a map. Hatching tells it from a queue without the help of colour.</summary>
internal sealed class HatchedBox : RectangleAnnotation
{
    private const double Pitch = 7;

    public override void Render(IRenderContext rc)
    {
        base.Render(rc);
        var box = new OxyRect(this.Transform(MinimumX, MinimumY), this.Transform(MaximumX, MaximumY)).Clip(
            GetClippingRect()
        );

        // One zigzag is far shorter in SVG than its strokes one by one; it runs along the outline between them.
        var path = new List<ScreenPoint>();
        for (double reach = Pitch; reach < box.Width + box.Height; reach += Pitch)
        {
            var upper = new ScreenPoint(
                box.Left + Math.Min(reach, box.Width),
                box.Top + Math.Max(reach - box.Width, 0)
            );
            var lower = new ScreenPoint(
                box.Left + Math.Max(reach - box.Height, 0),
                box.Top + Math.Min(reach, box.Height)
            );
            path.AddRange(path.Count % 4 == 0 ? [upper, lower] : [lower, upper]);
        }

        if (path.Count > 0)
        {
            rc.DrawLine(path, Stroke, thickness: 0.8, EdgeRenderingMode.PreferGeometricAccuracy);
        }
    }
}
