namespace MultiLane;

/// <summary>The end stations of a replay and its warnings, which its rows share until they leave the session.</summary>
internal sealed record ReplayOrigin(string Upstream, string Downstream, IReadOnlyList<Warning> Warnings);
