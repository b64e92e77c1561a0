namespace MultiLane;

/// <summary>
/// The scale factors and unit names of a unit system. The solvers work in the road's length unit and in seconds.
/// </summary>
internal static class UnitScale
{
    public const double MetresPerMile = 1609.344;
    public const double MetresPerFoot = 0.3048;

    extension(UnitSystem units)
    {
        public bool IsReal => units != UnitSystem.Normalized;

        /// <summary>
        /// Time units in the hour of km/h, veh/h and vehicle-hours. A normalised road has one time unit for all.
        /// </summary>
        public double Hour => units.IsReal ? 3600 : 1;
        public double Minute => units.IsReal ? 60 : 1;
        public double Metres => units == UnitSystem.US ? MetresPerMile : 1000;

        public string LengthUnit => units.Pick("km", "mi");
        public string SpeedUnit => units.Pick("km/h", "mph");
        public string DensityUnit => units.Pick("veh/km", "veh/mi");
        public string FlowUnit => units.Pick("veh/h", "veh/h");

        public double FromMetres(double metres) => metres / units.Metres;

        private string Pick(string metric, string us) =>
            units switch
            {
                UnitSystem.Metric => metric,
                UnitSystem.US => us,
                _ => "",
            };
    }
}
