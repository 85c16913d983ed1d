using EegMl.Core;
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

    private Gallery(string path, EegModel model) => (this.path, this.model, verifier) = (path, model, Verifier.Of(model));

    /// <summary>Opens the gallery at <paramref name="path"/>. The first enrolment creates the file. The model stays the caller's to dispose.</summary>
    /// <exception cref="BadInputException">The model cannot verify people, or the file is damaged or belongs to another model.</exception>
    public static Gallery Open(string path, EegModel model)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(model);
        if (string.IsNullOrWhiteSpace(Path.GetFileName(path)))
        {
            throw new BadInputException($"'{path}' names no file. Give the gallery a name such as people.gallery.");
        }

        var gallery = new Gallery(path, model);
        gallery.ReadOrStart();
        return gallery;
    }

    /// <summary>Who is enrolled, in the order of their IDs. It needs no model.</summary>
    /// <exception cref="BadInputException">The file is missing or damaged.</exception>
    public static IReadOnlyList<EnrolledPerson> List(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return [.. GalleryFile.Read(path).People.Select(person => new EnrolledPerson(person))];
    }

    /// <summary>Deletes a person's template. It needs no model.</summary>
    /// <exception cref="BadInputException">The file is missing or damaged, or the person is not enrolled.</exception>
    public static void Remove(string path, string subject)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(subject);

        // An update would create the folders of a mistyped path.
        GalleryFile.Read(path);
        GalleryFile.Update(path, () => GalleryFile.Read(path).Without(path, subject));
    }

    /// <summary>Enrols a person, or adds recordings to the template that they have.</summary>
    /// <exception cref="BadInputException">A recording is flat, saturated, NaN or too short. Nothing is stored then.</exception>
    public EnrolledPerson Enroll(string subject, params IEnumerable<Recording> recordings)
    {
        ArgumentNullException.ThrowIfNull(subject);
        ArgumentNullException.ThrowIfNull(recordings);
        var enrolments = recordings.Select(recording => Learn(subject, recording)).ToList();
        return enrolments.Count > 0 ? Store(enrolments)[0] : throw new BadInputException($"Give a recording to enrol {subject} from.");
    }

    /// <summary>Judges the claim that a recording is of this person. A flat, saturated, NaN or too short one is rejected.</summary>
    /// <exception cref="BadInputException">The person is not enrolled, or the recording lacks one of the model's electrodes.</exception>
    public Decision Verify(string subject, Recording probe) => verifier.Decide([Find(subject)], Probe.Of(model, probe));

    /// <summary>Judges a claim on windows that the model has scored, such as the latest of a stream.</summary>
    /// <exception cref="BadInputException">The person is not enrolled, or another model scored the windows.</exception>
    public Decision Verify(string subject, params IReadOnlyList<WindowPrediction> probe) => verifier.Decide([Find(subject)], Probe.Of(model, probe));

    /// <summary>Finds whose recording this is. The answer may be nobody enrolled.</summary>
    /// <exception cref="BadInputException">The gallery has no file yet, or the recording lacks one of the model's electrodes.</exception>
    public Decision Identify(Recording probe) => verifier.Decide(Read().People, Probe.Of(model, probe));

    /// <summary>Finds whose windows these are. The answer may be nobody enrolled.</summary>
    /// <exception cref="BadInputException">The gallery has no file yet, or another model scored the windows.</exception>
    public Decision Identify(params IReadOnlyList<WindowPrediction> probe) => verifier.Decide(Read().People, Probe.Of(model, probe));

    internal Enrolment Learn(string subject, Recording recording)
    {
        if (string.IsNullOrWhiteSpace(subject))
        {
            throw new BadInputException("A person's ID cannot be empty.");
        }

        var probe = Probe.Of(model, recording);
        if (probe.Fault is not null)
        {
            throw new BadInputException($"{recording.Path} cannot be used to enrol {subject}: {probe.Fault}. Record it again.");
        }

        var template = FittedMatcher.Template(verifier.Matcher.Prepare(probe.Embeddings));
        return new Enrolment(new StoredPerson(subject, 1, probe.Embeddings.Rows, template), probe.Warnings);
    }

    /// <summary>Enrols everyone in one write, or no one, and returns those people as they then are.</summary>
    internal IReadOnlyList<EnrolledPerson> Store(IReadOnlyList<Enrolment> enrolments)
    {
        var file = GalleryFile.Update(path, () => ReadOrStart().With(enrolments.Select(enrolment => enrolment.Person)));
        var added = enrolments.ToLookup(enrolment => enrolment.Person.Subject);
        return [.. file.People.Where(person => added.Contains(person.Subject))
            .Select(person => new EnrolledPerson(person) { Warnings = [.. added[person.Subject].SelectMany(enrolment => enrolment.Warnings)] })];
    }

    internal StoredPerson Find(string subject)
    {
        ArgumentNullException.ThrowIfNull(subject);
        return Read().Find(path, subject);
    }

    internal GalleryFile Read()
    {
        var file = GalleryFile.Read(path);
        if (file.Model != model.Hash)
        {
            throw new BadInputException($"{path} was made with another model than {model.Path}. Use that model, or enrol everyone again into a new gallery.");
        }

        return file.People.All(person => person.Template.Length == verifier.Matcher.TemplateSize) ? file : throw GalleryFile.Damaged(path);
    }

    private GalleryFile ReadOrStart() => Path.Exists(path) ? Read() : new GalleryFile(GalleryFile.CurrentVersion, model.Hash, []);
}
