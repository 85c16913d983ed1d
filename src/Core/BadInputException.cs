namespace EegMl.Core;

/// <summary>
/// A file, an option or a data set cannot be used. The message names it, the cause and the way out. Where the tool
/// would name a flag, such as <c>--window</c>, a program is told the property: <c>WindowSeconds</c>.
/// </summary>
public sealed class BadInputException : Exception
{
    /// <summary>Creates the error with the message that the user will read.</summary>
    public BadInputException(string message, Exception? innerException = null)
        : base(message is null ? null : OptionNames.ForCaller(message), innerException)
    {
    }
}
