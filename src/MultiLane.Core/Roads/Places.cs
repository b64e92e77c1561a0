namespace MultiLane;

/// <summary>
/// The places of ramps, detours and detectors, as distances from the road's start. Of features at one position, traffic
/// meets the exit first, then the change in the lanes, then the entry, and the detector last. They lie a sliver apart
/// in that order, so that distance alone decides.
/// </summary>
internal static class Places
{
    extension(Road road)
    {
        /// <summary>
        /// The distance that separates features at one position. It is far above rounding, and far below any length
        /// that matters: 0.2 mm on 20 km.
        /// </summary>
        public double Sliver => 1e-8 * road.Length;

        /// <summary>The places of the off-ramps, and then of the detours.</summary>
        public double[] ExitPlaces =>
            [
                .. road
                    .OffRamps.Select(ramp => ramp.Position)
                    .Concat(road.Detours.Select(detour => detour.Position))
                    .Select(position => road.Shifted(position, -1)),
            ];

        public double PlaceOf(OnRamp ramp) => road.Shifted(ramp.Position, 1);

        public double PlaceOf(Detour detour) => road.Shifted(detour.Position, -1);

        public double PlaceOf(Detector detector) => road.Shifted(detector.Position, 2);

        /// <summary>
        /// A position as a distance from the start, moved by some slivers. What stands at an end of an open road counts
        /// as just inside it.
        /// </summary>
        private double Shifted(double position, int slivers)
        {
            double distance = road.Along(position);
            if (!road.IsRing)
            {
                double margin = 4 * road.Sliver;
                return Math.Clamp(distance, margin, road.Length - margin) + slivers * road.Sliver;
            }

            return (distance + slivers * road.Sliver + road.Length) % road.Length;
        }
    }
}
