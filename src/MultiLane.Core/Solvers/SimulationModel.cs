namespace MultiLane;

/// <summary>Which of the paper's two models runs.</summary>
public enum SimulationModel
{
    /// <summary>The balance law for densities.</summary>
    Macro,

    /// <summary>The follow-the-leader model for vehicles.</summary>
    Micro,
}
