namespace EegMl.Core;

/// <summary>Where a window comes from. A name is empty where the data do not give it.</summary>
/// <param name="Subject">The value of the column <c>subject</c>.</param>
/// <param name="Session">The value of the column <c>session</c>. Different people may use the same names.</param>
/// <param name="Recording">The recording's name within its data set.</param>
public sealed record WindowOrigin(string Subject, string Session, string Recording);
