namespace EegMl.Signals;

/// <summary>
/// An unbroken stretch of one channel, whose filtered samples from <c>From</c> on fill <c>Result</c>.
/// </summary>
internal readonly record struct FilterTask(ReadOnlyMemory<float> Stretch, int From, Memory<float> Result);
