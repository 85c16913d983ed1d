using System.Numerics.Tensors;
using EegMl.Core;
using EegMl.Onnx;
using EegMl.Signals;

namespace EegMl.Scoring;

/// <summary>
/// A file of people who were enrolled with one identity model. The model need never have seen them.
/// Every call reads the file anew, so threads and processes can share it, and a removal takes effect at once.
/// </summary>
public sealed class Gallery
{
    private readonly string path;
    private readonly EegModel model;
    private readonly Verifier verifier;

    private Gallery(string path, EegModel model, Verifier verifier) => (this.path, this.model, this.verifier) = (path, model, verifier);

    /// <summary>Opens the gallery at <paramref name="path"/>. The first enrolment creates the file.</summary>
    /// <exception cref="BadInputException">The model cannot verify people, or the file is damaged or belongs to another model.</exception>
    public static Gallery Open(string path, EegModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        var gallery = new Gallery(path, model, VerifierOf(model));
        gallery.ReadOrStart();
        return gallery;
    }

    /// <summary>Who is enrolled, in the order of their IDs.</summary>
    public static IReadOnlyList<EnrolledPerson> List(string path) => [.. GalleryFile.Read(path).People.Select(person => person.Describe())];

    /// <summary>Deletes a person's template.</summary>
    public static void Remove(string path, string subject)
    {
        GalleryFile.Read(path);
        GalleryFile.Update(path, () =>
        {
            var file = GalleryFile.Read(path);
            return file with { People = [.. file.People.Except([file.Find(path, subject)])] };
        });
    }

    /// <summary>Enrols a person, or adds recordings to the template that they have.</summary>
    /// <exception cref="BadInputException">A recording is flat, saturated, NaN or too short. Nothing is stored then.</exception>
    public EnrolledPerson Enroll(string subject, params IEnumerable<Recording> recordings) =>
        Store([.. recordings.Select(recording => Learn(subject, recording))]) is [var person]
            ? person
            : throw new BadInputException($"Give a recording to enrol {subject} from.");

    /// <summary>Judges the claim that a recording is of this person. A flat, saturated, NaN or too short one is rejected.</summary>
    public Decision Verify(string subject, Recording probe) => Decide([Find(subject)], Probe.Of(model, probe), claimed: true);

    /// <summary>Judges a claim on windows that the model has scored, such as the latest of a stream.</summary>
    public Decision Verify(string subject, params IReadOnlyList<WindowPrediction> probe) => Decide([Find(subject)], Probe.Of(model, probe), claimed: true);

    /// <summary>Finds whose recording this is. The answer may be nobody enrolled.</summary>
    public Decision Identify(Recording probe) => Decide(Read().People, Probe.Of(model, probe), claimed: false);

    /// <summary>Finds whose windows these are. The answer may be nobody enrolled.</summary>
    public Decision Identify(params IReadOnlyList<WindowPrediction> probe) => Decide(Read().People, Probe.Of(model, probe), claimed: false);

    /// <summary>Enrols everyone in one write, or no one.</summary>
    internal IReadOnlyList<EnrolledPerson> Store(IReadOnlyList<(StoredPerson Person, IReadOnlyList<string> Warnings)> added)
    {
        var warnings = added.ToLookup(item => item.Person.Subject, item => item.Warnings);
        return added.Count == 0 ? [] : [.. GalleryFile.Update(path, () =>
        {
            var file = ReadOrStart();
            var everyone = file.People.Concat(added.Select(item => item.Person)).GroupBy(person => person.Subject, (_, parts) => parts.Aggregate(Merge));
            return file with { People = [.. everyone.OrderBy(person => person.Subject, StringComparer.Ordinal)] };
        }).People.Where(person => warnings.Contains(person.Subject))
            .Select(person => person.Describe() with { Warnings = [.. warnings[person.Subject].SelectMany(own => own)] })];
    }

    private static Verifier VerifierOf(EegModel model)
    {
        try
        {
            return model.Info.Verification is { } text ? Verifier.Parse(text, model.EmbeddingSize) : throw new BadInputException(
                $"{model.Path} predicts {model.Info.Target} and has no thresholds for verifying people. Train an identity model: eegml run DATA --target subject.");
        }
        catch (InvalidDataException error)
        {
            throw ModelFile.Damaged(model.Path, error);
        }
    }

    private static StoredPerson Merge(StoredPerson old, StoredPerson more)
    {
        var template = new float[old.Template.Length];
        TensorPrimitives.Lerp(old.Template, more.Template, more.Windows / (float)(old.Windows + more.Windows), template);
        return new StoredPerson(old.Subject, old.Recordings + more.Recordings, old.Windows + more.Windows, template);
    }

    /// <summary>The template of one recording, which is not yet stored.</summary>
    internal (StoredPerson Person, IReadOnlyList<string> Warnings) Learn(string subject, Recording recording)
    {
        var probe = string.IsNullOrWhiteSpace(subject) ? throw new BadInputException("A person's ID cannot be empty.") : Probe.Of(model, recording);
        return probe.Fault is null
            ? (new StoredPerson(subject, 1, probe.Embeddings.Rows, FittedMatcher.Template(verifier.Matcher.Prepare(probe.Embeddings))), probe.Warnings)
            : throw new BadInputException($"{recording.Path} cannot be used to enrol {subject}: {probe.Fault}. Record it again.");
    }

    private GalleryFile ReadOrStart() => Path.Exists(path) ? Read() : new GalleryFile(GalleryFile.CurrentVersion, model.Hash, []);

    internal StoredPerson Find(string subject) => Read().Find(path, subject);

    internal GalleryFile Read() => GalleryFile.Read(path) is var file && file.Model != model.Hash
        ? throw new BadInputException($"{path} was made with another model than {model.Path}. Use that model, or enrol everyone again into a new gallery.")
        : file.People.All(person => person.Template.Length == verifier.Matcher.Space.Axes.Length) ? file : throw GalleryFile.Damaged(path);

    private Decision Decide(StoredPerson[] people, Probe probe, bool claimed)
    {
        if (probe.Fault is not null || people.Length == 0)
        {
            return new Decision
            {
                Reason = probe.Fault is null
                ? "The gallery is empty."
                : $"The probe cannot be used: {probe.Fault}.",
                Warnings = probe.Warnings
            };
        }

        var windows = probe.Embeddings.Rows;
        var scores = PersonSpace.Mean(verifier.Matcher.Scores(verifier.Matcher.Prepare(probe.Embeddings), [.. people.Select(person => person.Template)]));
        var candidates = people.Zip(scores, (person, score) => new Candidate(person.Subject, score)).OrderByDescending(candidate => candidate.Score).ToList();
        var (best, threshold) = (candidates[0], verifier.Thresholds.For(windows, people.Length));
        var accepted = double.IsFinite(best.Score) && best.Score >= threshold;
        return new Decision
        {
            Subject = accepted ? best.Subject : null,
            Reason = FormattableString.Invariant(
                $"{(claimed ? "The score" : "The best score")}, {best.Score:0.000} over {windows} window{(windows == 1 ? "" : "s")}, {(accepted ? "reaches" : "is below")} the threshold of {threshold:0.000}."),
            Candidates = candidates,
            Threshold = threshold,
            Windows = windows,
            Warnings = [.. probe.Warnings, .. verifier.Thresholds.Caveats()],
        };
    }
}
