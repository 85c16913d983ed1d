using EegMl.Core;

namespace EegMl.Scoring;

/// <summary>What one recording adds to a gallery, before it is stored.</summary>
/// <param name="Path">The recording.</param>
/// <param name="Person">Its template.</param>
/// <param name="Prepared">Its sound windows, as the matcher compares them.</param>
/// <param name="Warnings">What was odd about it.</param>
internal sealed record Enrolment(string Path, StoredPerson Person, Matrix Prepared, IReadOnlyList<string> Warnings);
