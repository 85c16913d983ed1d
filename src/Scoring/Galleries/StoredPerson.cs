using System.Numerics.Tensors;

namespace EegMl.Scoring;

/// <summary>
/// One person as stored: the mean of their windows' prepared embeddings, and no signal. The names are those of the
/// gallery's format.
/// </summary>
internal sealed record StoredPerson(string Subject, int Recordings, int Windows, float[] Template)
{
    /// <summary>As if this person had been enrolled from the recordings of both at once.</summary>
    public StoredPerson Add(StoredPerson more)
    {
        var template = new float[Template.Length];
        TensorPrimitives.Lerp(Template, more.Template, more.Windows / (float)(Windows + more.Windows), template);
        return new StoredPerson(Subject, Recordings + more.Recordings, Windows + more.Windows, template);
    }
}
