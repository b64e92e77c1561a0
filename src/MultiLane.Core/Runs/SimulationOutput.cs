namespace MultiLane;

/// <summary>The rows that a run gives.</summary>
public enum SimulationOutput
{
    /// <summary>A row for each lane, at each sample.</summary>
    Lane,

    /// <summary>A row for each cell of each lane, at each sample.</summary>
    Cell,

    /// <summary>A row for each lane of each detector, for each of its intervals.</summary>
    Detector,

    /// <summary>A row for each time of departure.</summary>
    TravelTime,

    /// <summary>A row for each single vehicle, at each sample.</summary>
    Vehicle,

    /// <summary>A row for each lane change of a single vehicle.</summary>
    LaneChange,

    /// <summary>One row of totals.</summary>
    Summary,

    /// <summary>One <see cref="SimulationResult"/>, which holds all the others.</summary>
    Result,

    /// <summary>A row for each on-ramp, with its worst wait and queue.</summary>
    Ramp,
}
