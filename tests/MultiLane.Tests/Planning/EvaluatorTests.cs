namespace MultiLane.Tests;

/// <summary>
/// The evaluator against closed forms of queueing and shock-wave theory, on 30 km of three lanes of 100 km/h, 2,000
/// veh/h and 120 veh/km. The work lies from km 25 to 26, and starts after an hour.
/// </summary>
public class EvaluatorTests
{
    private const double Hour = 3600;
    private const double FreeSpeed = 100;
    private const double RoadCapacity = 6000;
    private const double Jam = 360;
    private const double Wave = RoadCapacity / (Jam - RoadCapacity / FreeSpeed);

    /// <summary>Short enough for a run's whole cells to add nothing to a queue's length.</summary>
    private const double CellLength = 0.001;

    private static readonly Work OneLane = new([3], 25, 26) { Capacity = 1600 };

    [Theory, InlineData(3400, 1), InlineData(4200, 2), InlineData(5000, 0.25)]
    public void A_plain_queue_has_the_figures_of_the_point_queue_and_of_its_shock(double flow, double hours)
    {
        var impact = Evaluate(Freeway(flow), OneLane, hours);

        double waiting = (flow - 3200) * hours;
        double shock = (flow - 3200) / (QueueDensity(3200) - flow / FreeSpeed);
        Assert.True(impact.IsOfLinks);
        Near(waiting * (hours + waiting / (RoadCapacity - flow)) / 2, impact.DelayHours);
        Near(60 * waiting / flow, impact.Worst.MaxDelayMinutes);
        Near(shock * hours, impact.Worst.MaxQueueLength);
        Near(hours * Wave / (Wave - shock), impact.Worst.MaxQueueDuration!.Value / Hour);
    }

    [Fact]
    public void Work_that_carries_the_flow_delays_nobody()
    {
        var impact = Evaluate(Freeway(3200), OneLane, hours: 5);

        Assert.Equal((0, 0, 0), (impact.DelayHours, impact.Worst.MaxQueueLength, impact.Worst.MaxDelayMinutes));
        Assert.Equal(6 * Hour, impact.RecoveredAt);
    }

    [Fact]
    public void The_first_to_stop_at_a_shut_road_waits_for_as_long_as_it_is_shut()
    {
        var impact = Evaluate(Freeway(2000), new([1, 2, 3], 25, 26), hours: 0.5);

        Near(30, impact.Worst.MaxDelayMinutes);
        Near(1000 * (0.5 + 1000 / 4000.0) / 2, impact.DelayHours);
    }

    [Fact]
    public void A_zone_that_breaks_down_passes_its_discharge()
    {
        var zone = OneLane with { Capacity = 1800, QueueDischarge = 1500 };

        Assert.Equal(0, Evaluate(Freeway(3590), zone, hours: 1).DelayHours);
        Near(610 * (1 + 610 / (RoadCapacity - 3610)) / 2, Evaluate(Freeway(3610), zone, hours: 1).DelayHours);
    }

    [Fact]
    public void A_zone_speed_costs_each_vehicle_its_longer_drive()
    {
        var impact = Evaluate(Freeway(2000), OneLane with { Speed = 60 }, hours: 10);

        double extraHours = 1 / 60.0 - 1 / FreeSpeed;
        Near(60 * extraHours, impact.Worst.MaxDelayMinutes);
        Near(2000 * 10 * extraHours, impact.DelayHours);
        Assert.Equal(0, impact.Worst.MaxQueueLength);
    }

    [Fact]
    public void A_ramp_in_the_queue_gets_the_share_of_one_more_lane()
    {
        var road = Freeway(3000).WithOnRamp(24.999, DemandProfile.Constant(1200), meteringRate: null);
        var impact = Evaluate(road, OneLane, hours: 1);

        Near((1200 - 3200 / 4.0) / (Jam / 3), impact.Worst.MaxRampQueueLength!.Value);
        // Then the road's 600 vehicles leave at 1,500 veh/h, and the ramp's 400 at first at 300 and then at 800 veh/h.
        Near(1000 / 2.0 + 600 * 0.4 / 2 + (400 + 280) * 0.4 / 2 + 280 * 0.35 / 2, impact.DelayHours);
    }

    [Fact]
    public void An_exit_in_the_queue_holds_up_those_who_would_leave_by_it()
    {
        var impact = Evaluate(Freeway(5000).WithOffRamp(25, share: 0.2), OneLane, hours: 1);

        // The zone lets 3,200 / 0.8 veh/h reach the exit.
        Near(1000 * (1 + 1000 / 1000.0) / 2, impact.DelayHours);
    }

    [Fact]
    public void A_detour_holds_the_delay_to_its_extra_time()
    {
        var road = Freeway(4000).WithDetour(new() { Position = 15, ExtraTime = 600 });
        var impact = Evaluate(road, OneLane, hours: 4);

        // The queue holds what the zone passes in ten minutes, and the rest of the demand diverts.
        Near(10, impact.Worst.MaxDelayMinutes, share: 0.02);
        Near(800, impact.DivertedFlow, share: 0.02);
        Near(3200 / 6.0 / (QueueDensity(3200) - 3200 / FreeSpeed), impact.Worst.MaxQueueLength, share: 0.02);
    }

    [Fact]
    public void Shifts_that_lie_apart_add_up()
    {
        var road = Freeway(4000);
        var one = Evaluate(road, OneLane, hours: 1);
        var periods = EvaluatorOf(road, OneLane)
            .ByPeriod([new(OneLane, Hour, 2 * Hour), new(OneLane, 5 * Hour, 6 * Hour)], RunContext.Silent);

        Assert.Equal(2, periods.Count);
        Assert.All(periods, period => Near(one.DelayHours, period.Impact.DelayHours, share: 1e-9));
    }

    private static double QueueDensity(double flow) => Jam - flow / Wave;

    private static Road Freeway(double flow) =>
        RoadFactory
            .Create(
                new()
                {
                    Units = UnitSystem.Metric,
                    Length = 30,
                    MaxSpeed = [FreeSpeed, FreeSpeed, FreeSpeed],
                    JamDensity = [Jam / 3],
                }
            )
            .WithDemand(DemandProfile.Constant(flow), laneShare: null);

    private static Evaluator EvaluatorOf(Road road, Work work)
    {
        var terms = new PlanningTerms { Capacity = work.Capacity, QueueDischarge = work.QueueDischarge };
        return new Project(road, terms, new() { CellLength = CellLength }).Evaluator;
    }

    private static Impact Evaluate(Road road, Work work, double hours) =>
        EvaluatorOf(road, work).Of([new(work, Hour, (1 + hours) * Hour)], RunContext.Silent);

    private static void Near(double expected, double actual, double share = 0.005) =>
        Assert.InRange(actual, expected * (1 - share), expected * (1 + share));
}
