namespace MultiLane.PS;

/// <summary>Turns exceptions into PowerShell error records.</summary>
internal static class ErrorRecords
{
    /// <summary>
    /// The record for a failure that is the user's to mend; null for anything else, which is left to surface as it is.
    /// </summary>
    public static ErrorRecord? For(Exception failure, object? target) =>
        failure switch
        {
            InputException input => new(input, input.ErrorId, Category(input.ErrorId), target),
            UnauthorizedAccessException => new(
                Plain(failure),
                "FileAccessDenied",
                ErrorCategory.PermissionDenied,
                target
            ),
            IOException => new(Plain(failure), "FileError", ErrorCategory.OpenError, target),
            OutOfMemoryException => new(
                new InputException(
                    "OutOfMemory",
                    "The machine has too little memory for this. Use fewer cells, vehicles or rows."
                ),
                "OutOfMemory",
                ErrorCategory.ResourceUnavailable,
                target
            ),
            _ => null,
        };

    /// <summary>
    /// The exception with control characters taken out of its message, in which the system may have put any file name.
    /// </summary>
    private static Exception Plain(Exception failure)
    {
        string message = PlainText.Of(failure.Message);
        return message == failure.Message ? failure : new IOException(message);
    }

    private static ErrorCategory Category(string id) =>
        id switch
        {
            "FileExists" => ErrorCategory.ResourceExists,
            "FileTooLarge" => ErrorCategory.LimitsExceeded,
            _ when id.EndsWith("NotFound", StringComparison.Ordinal) => ErrorCategory.ObjectNotFound,
            _ when id.StartsWith("TooMany", StringComparison.Ordinal) => ErrorCategory.LimitsExceeded,
            _ => ErrorCategory.InvalidArgument,
        };
}
