using System.Diagnostics;

namespace MultiLane.PS;

/// <summary>The base of every command, which handles cancellation, progress, warnings and errors.</summary>
public abstract class MultiLaneCmdlet : PSCmdlet, IDisposable
{
    private const long ProgressDelayMilliseconds = 700;
    private const long ProgressPeriodMilliseconds = 250;

    private readonly CancellationTokenSource stopping = new();
    private readonly Stopwatch clock = new();
    private readonly WarningLog warnings;
    private readonly HashSet<string> refusals = [];
    private long nextProgress;
    private bool hasTakenInput;

    private protected MultiLaneCmdlet()
    {
        warnings = new(text => WriteWarning(PlainText.Of(text)), WriteVerbose);
        Context = new(warning => warnings.Add(warning), ShowProgress, stopping.Token);
    }

    private protected RunContext Context { get; }

    /// <summary>Releases the signal that stops the command.</summary>
    public void Dispose()
    {
        stopping.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Checks the arguments, before any command of the pipeline does its work.</summary>
    protected sealed override void BeginProcessing() => Guard(CheckAndBegin, goesOn: false);

    /// <summary>Handles one item of the pipeline, and turns bad input into an error record.</summary>
    protected sealed override void ProcessRecord()
    {
        Guard(CheckAndProcess, MyInvocation.ExpectingInput);
        Placeholders.RemoveFrom(MyInvocation.BoundParameters);
    }

    /// <summary>Does the work that needs all items. Bad input ends the command.</summary>
    protected sealed override void EndProcessing() => Guard(EndUnlessAllWasRefused, goesOn: false);

    /// <summary>Cancels the running work, as on Ctrl+C.</summary>
    protected sealed override void StopProcessing() => stopping.Cancel();

    /// <summary>Writes the pending warnings and then the output. It hides PowerShell's own method.</summary>
    private protected new void WriteObject(object? output) => WriteObject(output, enumerateCollection: false);

    private protected new void WriteObject(object? output, bool enumerateCollection)
    {
        warnings.Flush();
        base.WriteObject(output, enumerateCollection);
    }

    /// <summary>Writes the pending warnings and then the error, so that -ErrorAction Stop loses none.</summary>
    private protected new void WriteError(ErrorRecord record)
    {
        warnings.Flush();
        base.WriteError(record);
    }

    /// <summary>Writes the pending warnings, which may explain the error, and then ends the command.</summary>
    private protected new void ThrowTerminatingError(ErrorRecord record)
    {
        warnings.Flush();
        base.ThrowTerminatingError(record);
    }

    /// <summary>
    /// Writes verbose text without control codes, so that no command can pass a file's to the terminal.
    /// </summary>
    private protected new void WriteVerbose(string text) => base.WriteVerbose(PlainText.Of(text));

    private protected virtual void Begin() { }

    private protected abstract void Process();

    private protected virtual void End() { }

    /// <summary>Runs one of several items, whose failure is an error record that leaves the others to go on.</summary>
    private protected void TryItem(object? target, Action item)
    {
        try
        {
            item();
        }
        catch (Exception failure) when (ErrorRecords.For(failure, target) is { } record)
        {
            Report(record);
        }
    }

    /// <summary>
    /// Reports items of the wrong kind. They end the command only if they leave it nothing to work on.
    /// </summary>
    private protected void RefuseItems(IReadOnlyList<PSObject?> rejectedItems, bool hasOthers, string wanted)
    {
        if (!hasOthers && rejectedItems.Count > 0)
        {
            throw PipelineRows.Unexpected(rejectedItems[0], wanted);
        }

        foreach (var rejected in rejectedItems)
        {
            Report(ErrorRecords.For(PipelineRows.Unexpected(rejected, wanted), rejected)!);
        }
    }

    /// <summary>Notes warnings for the next output. One that was noted before, or is null, is passed over.</summary>
    private protected void Warn(params IEnumerable<Warning?> found)
    {
        foreach (var warning in found.OfType<Warning>())
        {
            warnings.Add(warning);
        }
    }

    /// <summary>Shows the warnings so far, before a file is written or long work starts.</summary>
    private protected void ShowWarnings() => warnings.Flush();

    private protected bool Has(string parameter) => MyInvocation.BoundParameters.ContainsKey(parameter);

    private protected T? Given<T>(string parameter, T value)
        where T : struct => Has(parameter) ? value : null;

    /// <summary>
    /// The full path of one that is relative to the PowerShell location. Wildcards in it are plain characters.
    /// </summary>
    private protected string FullPath(string path) => InputFiles.Resolve(this, path);

    /// <summary>
    /// Does the work for each item. Of several items, one that fails is an error record and the others go on. An only
    /// item's failure is the command's.
    /// </summary>
    private protected void ForEachItem<T>(T[] items, Action<T> work)
    {
        if (items is [var only])
        {
            work(only);
            return;
        }

        foreach (var item in items)
        {
            TryItem(item, () => work(item));
        }
    }

    private protected void ForEachFile(string[]? patterns, string[]? literalPaths, Action<string> read)
    {
        var files = literalPaths is null
            ? patterns!.SelectMany(pattern => InputFiles.Expand(this, pattern))
            : literalPaths.Select(FullPath);
        ForEachItem([.. files], file => read(InputFiles.Existing(file)));
    }

    /// <summary>
    /// Warns of likely typing mistakes in the bound parameters, whose names mean the same in every command. They are
    /// shown at once, as they may make the work take long.
    /// </summary>
    private protected void WarnOfTypos(Road road)
    {
        var given = MyInvocation.BoundParameters.Where(argument => argument.Value is not null);
        var arguments = given.ToDictionary(argument => argument.Key, argument => Arguments.Unwrap(argument.Value)!);
        int newCount = TypoCheck.OfArguments(road, arguments).Count(warnings.Add);
        if (newCount > 0)
        {
            ShowWarnings();
        }
    }

    private void CheckAndBegin()
    {
        Placeholders.Refuse(MyInvocation.BoundParameters.Values);
        Begin();
        ShowWarnings();
    }

    private void CheckAndProcess()
    {
        Placeholders.Refuse(MyInvocation.BoundParameters.Values);
        if (Arguments.Unwrap(MyInvocation.BoundParameters.GetValueOrDefault("Road")) is Road road)
        {
            WarnOfTypos(road);
        }

        Process();
        hasTakenInput = true;
    }

    /// <summary>
    /// Calls <see cref="End"/> unless all input was refused, when it would give a second error about the same mistake.
    /// </summary>
    private void EndUnlessAllWasRefused()
    {
        if (hasTakenInput || refusals.Count == 0)
        {
            End();
        }

        ShowWarnings();
    }

    /// <summary>Writes an error record; only once for many items of one wrong kind.</summary>
    private void Report(ErrorRecord record)
    {
        bool isOfKind = record.Exception is InputException { ErrorId: "UnexpectedInput" or "RoadNeeded" };
        if (!isOfKind || refusals.Add(record.Exception.Message))
        {
            WriteError(record);
        }
    }

    /// <summary>
    /// Runs one stage of the command, and turns its failures into errors. Bad input ends a command that was called by
    /// itself. In a pipeline it is an error record, and the next item goes on.
    /// </summary>
    private void Guard(Action work, bool goesOn)
    {
        clock.Restart();
        nextProgress = ProgressDelayMilliseconds;
        try
        {
            work();
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }
        catch (Exception failure) when (ErrorRecords.For(failure, Target()) is { } record)
        {
            warnings.Flush();
            if (goesOn)
            {
                Report(record);
            }
            else if (!refusals.Contains(record.Exception.Message))
            {
                ThrowTerminatingError(record);
            }
        }

        bool showedProgress = nextProgress > ProgressDelayMilliseconds;
        if (showedProgress)
        {
            WriteProgress(new(0, MyInvocation.MyCommand.Name, "Done") { RecordType = ProgressRecordType.Completed });
        }
    }

    private object? Target() => Placeholders.Original(MyInvocation.BoundParameters.GetValueOrDefault("Road"));

    private void ShowProgress(double fraction)
    {
        long now = clock.ElapsedMilliseconds;
        if (now < nextProgress)
        {
            return;
        }

        nextProgress = now + ProgressPeriodMilliseconds;
        var progress = new ProgressRecord(0, MyInvocation.MyCommand.Name, $"{fraction:P0}")
        {
            PercentComplete = (int)Math.Clamp(100 * fraction, 0, 100),
        };
        if (fraction > 0)
        {
            double secondsSoFar = now / 1000.0;
            progress.SecondsRemaining = (int)Math.Min(secondsSoFar * (1 - fraction) / fraction, int.MaxValue);
        }

        WriteProgress(progress);
    }
}
