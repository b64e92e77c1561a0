namespace MultiLane;

/// <summary>All that a macroscopic run needs to go on, also on a road that differs only in later closures.</summary>
internal sealed record Checkpoint(SolverProgress Progress, Ledger Ledger, double[][] Densities);
