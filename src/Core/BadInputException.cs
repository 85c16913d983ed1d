namespace EegMl.Core;

/// <summary>A file, an option or a data set cannot be used. The message names it, the cause and the way out.</summary>
public sealed class BadInputException : Exception
{
    /// <summary>Creates the error with the message that the user will read.</summary>
    public BadInputException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }
}
