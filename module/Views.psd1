# The default console views. A column is 'Property:format:width', with the width of a table column only.
# A format is a .NET one, or in lists a unit that MultiLane.PS.Display knows. 'Heading=' renames a column.
# A bar breaks a heading into lines. Views should fit 80 columns.
@{
    Tables = @{
        LaneRow         = @(
            'Time:time:19'
            'Lane:0:4'
            'MeanDensity:G5:11'
            'StdDev=DensityStdDev:G3:9'
            'Min=MinDensity:G4:9'
            'Max=MaxDensity:G4:9'
            'MeanSpeed:G4:9'
            'Vehicles:N1:10'
        )
        CellRow         = @(
            'Time:time:19'
            'Lane:0:4'
            'Position:G6:10'
            'Density:G5:10'
            'Speed:G4:8'
            'Flow:G5:10'
        )
        DetectorRow     = @(
            'Time:time:19'
            'Detector::14'
            'Position:G6:8'
            'Lane:0:4'
            'Count:G4:7'
            'Flow:G4:7'
            'Speed:G3:6'
            'Density:G3:7'
        )
        TravelTimeRow   = @(
            'Time:time:19'
            'TravelTime:G5:10'
            'DelayMinutes:N2:12'
        )
        VehicleRow      = @(
            'Time:time:19'
            'Id:0:7'
            'Lane:0:4'
            'Position:G6:10'
            'Speed:G4:8'
            'Headway:G4:9'
            'Density:G4:8'
        )
        LaneChangeRow   = @(
            'Time:time:19'
            'Id:0:7'
            'Position:G6:10'
            'FromLane:0:8'
            'ToLane:0:6'
        )
        RampRow         = @(
            'Position:G6:9'
            'MaxWaitMinutes:N1:14'
            'MaxQueueVehicles:N0:16'
            'MaxQueueLength:N2:14'
            'DelayHours:N1:10'
            'Still|waiting=VehiclesWaiting:N0:8'
        )
        DemandRow       = @(
            'Time:time:19'
            'Flow (veh/h)=Flow:G6:12'
            'Interval (s)=Interval:G6:12'
            'Filled::6'
        )
        ComparisonRow   = @(
            'Time:time:19'
            'Lane:0:4'
            'MacroDensity:G4:12'
            'MicroDensity:G4:12'
            'MicroStdDev:G3:11'
            'L1Distance:G3:10'
            'Runs:0:5'
        )
        ClosureWindow   = @(
            'StartTime:moment:16'
            'Delay|(veh-h)=AddedDelayHours:N1:9'
            'Worst|(min)=MaxDelayMinutes:0.0:6'
            'Queue=MaxQueueLength:0.0:5'
            'Total|queue=MaxTotalQueueLength:0.0:5'
            'Ramp|queue=MaxRampQueueLength:0.0:5'
            'Ramp|(min)=MaxRampWaitMinutes:0:5'
            'Cost:N0:10'
            'Acceptable::10'
        )
        ClosureShift    = @(
            'StartTime:moment:16'
            'EndTime:moment:16'
            'Work|(h)=WorkHours:0.0#:6'
            'Delay|(veh-h)=AddedDelayHours:N1:9'
            'Worst|(min)=MaxDelayMinutes:0.0:6'
            'Queue=MaxQueueLength:0.0:5'
            'Cost:N0:10'
        )
        ClosureChartRow = @(
            'DayOfWeek::9'
            'Hour:0:4'
            'StartTime:moment:16'
            'Lasts=WorkDuration:moment:8'
            'Lanes|closed=LanesClosed:0:6'
            'Lane:list:7'
            'Capacity:G4:8'
            'Relia-|bility=Reliability:P0:6'
            'Days:0:4'
        )
        SweepRow        = @(
            'Case:0:5'
            'Model::5'
            'Seed:0:4'
            'DelayHours:N1:10'
            'Worst|(min)=MaxDelayMinutes:0.0:6'
            'Queue=MaxQueueLength:G3:6'
            'Ramp|queue=MaxRampQueueLength:0.0:5'
            'MeanDensity1:G4:12'
            'Parameters=Case:parameters:'
        )
        QueueEvent      = @(
            'StartTime:moment:16'
            'EndTime:moment:16'
            'Head=HeadPosition:0.0#:6'
            'Queue=MaxQueueLength:0.0:5'
            'At|least=QueueLengthAtLeast:0.0:5'
            'At|most=QueueLengthAtMost:0.0:5'
            'Discharge:G4:9'
            'Delay|(veh-h)=DelayHours:N1:9'
        )
        SpeedLawFit     = @(
            'Lane:0:4'
            'SpeedLaw::10'
            'MaxSpeed:G4:8'
            'Capacity:G4:8'
            'JamDensity:G4:10'
            'WaveSpeed:G3:9'
            'SpeedRmse:G3:9'
            'Points=PointCount:0:7'
            'Undetermined::'
        )
        DetectorScore   = @(
            'Detector::10'
            'Lane:0:4'
            'SpeedRmse:N2:9'
            'Corrected=CorrectedSpeedRmse:N2:9'
            'Baseline=BaselineSpeedRmse:N2:8'
            'FlowRmse:N0:8'
            'Corrected=CorrectedFlowRmse:N0:9'
            'Baseline=BaselineFlowRmse:N0:8'
            'GEH<5=GehShare:P0:6'
            'Share=LaneShare:P0:6'
            'Measured=MeasuredLaneShare:P0:8'
        )
        WorkZone        = @(
            'RoadName::10'
            'Direction::10'
            'Lane:list:5'
            'From:G5:6'
            'To:G5:6'
            'StartTime:moment:16'
            'EndTime:moment:16'
            'Speed:G3:5'
            'Placed::6'
            'Problem::'
        )
        Lane            = @(
            'Number:0:6'
            'SpeedLaw::10'
            'MaxSpeed:G5:8'
            'Capacity:G5:8'
            'JamDensity:G5:10'
        )
    }
    Lists  = @{
        Road             = @(
            'Name'
            'Units'
            'Boundary'
            'Start:length'
            'End:length'
            'Direction'
            'Length:length'
            'MaxSpeed:speed'
            'SpeedLaw:list'
            'Capacity:flow'
            'JamDensity:density'
            'Density:density'
            'StartsSteady'
            'CapacityDrop:P1'
            'HeavyVehicleShare:P1'
            'Incentive'
            'LaneChangeRate'
            'Demand'
            'StartClock:moment'
            'TimeZone'
            'Closures:lines'
            'SpeedLimits:lines'
            'OnRamps:lines'
            'OffRamps:lines'
            'Detours:lines'
            'Detectors:lines'
        )
        ClosureRisk      = @(
            'Probability:P1'
            'Days'
            'Runs'
            'QueueLengthP50:length'
            'QueueLengthP90:length'
            'QueueLengthP95:length'
            'DelayMinutesP50:minutes'
            'DelayMinutesP90:minutes'
            'DelayMinutesP95:minutes'
            'DelayHoursP50:hours'
            'DelayHoursP90:hours'
            'DelayHoursP95:hours'
            'CostP50:N0'
            'CostP90:N0'
            'CostP95:N0'
            'MeanCost:N0'
        )
        SummaryRow       = @(
            'DelayHours:hours'
            'MaxDelayMinutes:minutes'
            'MaxQueueLength:length'
            'MaxTotalQueueLength:length'
            'MaxQueueReach:length'
            'MaxRampQueueLength:length'
            'MaxRampWaitMinutes:minutes'
            'QueueCleared'
            'VehicleHours:hours'
            'VehiclesAtStart:N1'
            'VehiclesEntered:N1'
            'VehiclesExited:N1'
            'VehiclesOnRoad:N1'
            'VehiclesWaiting:N1'
            'VehiclesDiverted:N1'
            'DetourHours:hours'
            'Steps:N0'
        )
        SimulationResult = @(
            'Road'
            'Model=Settings.Model'
            'DelayHours=Summary.DelayHours:hours'
            'MaxDelayMinutes=Summary.MaxDelayMinutes:minutes'
            'MaxQueueLength=Summary.MaxQueueLength:length'
            'MaxTotalQueueLength=Summary.MaxTotalQueueLength:length'
            'MaxRampQueueLength=Summary.MaxRampQueueLength:length'
            'MaxRampWaitMinutes=Summary.MaxRampWaitMinutes:minutes'
            'Warnings:lines'
            'Lane:rows'
            'Cell:rows'
            'Detector:rows'
            'TravelTime:rows'
            'Vehicle:rows'
            'LaneChange:rows'
            'Ramp:rows'
        )
        EquilibriumRow   = @(
            'Time:G6'
            'Lane1'
            'Lane2'
            'Class'
            'IsEquilibrium'
            'IsGlobalEquilibrium'
            'Density1:density'
            'Density2:density'
            'Speed1:speed'
            'Speed2:speed'
            'LimitDensity1:density'
            'LimitDensity2:density'
            'LimitClass'
            'StabilityPositive'
            'StabilityNegative'
            'PerturbedLimitDensity1:density'
            'PerturbedLimitDensity2:density'
            'PerturbedLimitClass'
            'Note'
        )
        WorkZoneCapacity = @(
            'TotalLanes'
            'OpenLanes'
            'Severity:G4'
            'HeavyVehicleFactor:G4'
            'QueueDischarge:#,0.# "veh/h a lane"'
            'Capacity:#,0.# "veh/h a lane"'
            'FreeSpeed:G3'
        )
    }
}
