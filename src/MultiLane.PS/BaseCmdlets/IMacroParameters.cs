namespace MultiLane.PS;

/// <summary>
/// The options of the macroscopic scheme. The commands that offer them share no base class that the microscopic
/// command lacks, so this holds them to one list, and each forwards it to its <see cref="RunArguments"/>.
/// </summary>
internal interface IMacroParameters
{
    /// <summary>The time step as a share of the largest stable one.</summary>
    double Cfl { get; set; }

    /// <summary>Whether the time step is fixed, or follows the fastest wave.</summary>
    TimeStepMode TimeStep { get; set; }

    /// <summary>The numerical flux between cells.</summary>
    FluxScheme Flux { get; set; }

    /// <summary>The scheme's order of accuracy, 1 or 2.</summary>
    int Order { get; set; }
}
