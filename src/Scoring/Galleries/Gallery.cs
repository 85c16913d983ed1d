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
    private readonly Judge judge;

    private Gallery(string path, EegModel model)
    {
        this.path = path;
        this.model = model;
        verifier = Verifier.Of(model);
        judge = new Judge(verifier);
    }

    /// <summary>The most windows that the model has a threshold of their own for.</summary>
    internal int LongestProbe => verifier.Thresholds.Steps[^1].Windows;

    /// <summary>Why the model's thresholds may not be reliable.</summary>
    internal IEnumerable<string> Caveats => verifier.Thresholds.Caveats();

    /// <summary>
    /// Opens the gallery at <paramref name="path"/>. The first enrolment creates the file. The model stays the caller's
    /// to dispose.
    /// </summary>
    /// <exception cref="BadInputException">
    /// The model cannot verify people, or the file is damaged or belongs to another model.
    /// </exception>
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
    /// <exception cref="BadInputException">
    /// A recording is unsound or too short, fails against this person's template, or matches someone else's.
    /// Nothing is stored then.
    /// </exception>
    public EnrolledPerson Enroll(string subject, params IEnumerable<Recording> recordings) =>
        Store(LearnAll(subject, recordings))[0];

    /// <summary>
    /// As <see cref="Enroll"/>, for recordings that are known to be this person's: one that fails against their
    /// template or matches someone else's is stored too, with a warning.
    /// </summary>
    /// <exception cref="BadInputException">A recording is unsound or too short. Nothing is stored then.</exception>
    public EnrolledPerson ForceEnroll(string subject, params IEnumerable<Recording> recordings) =>
        Store(LearnAll(subject, recordings), force: true)[0];

    /// <summary>Judges the claim that a recording is of this person. An unsound or too short one is rejected.</summary>
    /// <exception cref="BadInputException">
    /// The person is not enrolled, or the recording lacks one of the model's electrodes.
    /// </exception>
    public Decision Verify(string subject, Recording probe) =>
        judge.Decide([Find(subject)], Probe.Of(model, probe));

    /// <summary>Judges a claim on windows that the model has scored, such as the latest of a stream.</summary>
    /// <exception cref="BadInputException">The person is not enrolled, or another model scored the windows.</exception>
    public Decision Verify(string subject, params IReadOnlyList<WindowPrediction> probe) =>
        judge.Decide([Find(subject)], Probe.Of(model, probe));

    /// <summary>Starts to judge a claim on live signal, against the person's template as it is now.</summary>
    /// <exception cref="BadInputException">The person is not enrolled.</exception>
    public LiveClaim OpenClaim(string subject) => new(model, verifier, Find(subject));

    /// <summary>Finds whose recording this is. The answer may be nobody enrolled.</summary>
    /// <exception cref="BadInputException">
    /// The gallery has no file yet, or the recording lacks one of the model's electrodes.
    /// </exception>
    public Decision Identify(Recording probe) =>
        judge.Decide(Read().People, Probe.Of(model, probe));

    /// <summary>Finds whose windows these are. The answer may be nobody enrolled.</summary>
    /// <exception cref="BadInputException">
    /// The gallery has no file yet, or another model scored the windows.
    /// </exception>
    public Decision Identify(params IReadOnlyList<WindowPrediction> probe) =>
        judge.Decide(Read().People, Probe.Of(model, probe));

    internal Enrolment Learn(string subject, Recording recording)
    {
        if (string.IsNullOrWhiteSpace(subject))
        {
            throw new BadInputException("A person's ID cannot be empty.");
        }

        var probe = Probe.Of(model, recording);
        if (probe.Fault is not null)
        {
            throw new BadInputException(
                $"{recording.Path} cannot be used to enrol {subject}: {probe.Fault}. Record it again.");
        }

        var prepared = verifier.Matcher.Prepare(probe.Embeddings);
        var person = new StoredPerson(subject, 1, prepared.Rows, FittedMatcher.Template(prepared));
        return new Enrolment(recording.Path, person, prepared, probe.Warnings);
    }

    /// <summary>Enrols everyone in one write, or no one, and returns those people as they then are.</summary>
    /// <param name="enrolments">Each is checked against the gallery with those before it.</param>
    /// <param name="force">Whether one that fails the check is stored all the same.</param>
    /// <param name="skipped">If given, one that fails is left out, and this gets the reason.</param>
    internal IReadOnlyList<EnrolledPerson> Store(
        IReadOnlyList<Enrolment> enrolments, bool force = false, Action<string>? skipped = null)
    {
        var warnings = new Dictionary<string, IEnumerable<string>>();
        var stored = GalleryFile.Update(path, () => enrolments.Aggregate(ReadOrStart(), (file, enrolment) =>
        {
            var subject = enrolment.Person.Subject;
            var objection = judge.Objection(file.People, enrolment);
            if (objection is not null && !force)
            {
                var refusal = new BadInputException($"{enrolment.Path} cannot be used to enrol {subject}: {objection}. "
                    + "Check whose recording it is, and use --force if it is theirs.");
                if (enrolments.Count == 1 || skipped is null)
                {
                    throw refusal;
                }

                skipped($"Skipped: {refusal.Message}");
                return file;
            }

            var doubt = objection is null
                ? judge.Likeness(file.People, enrolment)
                : $"{enrolment.Path} was enrolled as {subject}, though {objection}.";
            warnings[subject] =
                [.. warnings.GetValueOrDefault(subject, []).Concat(enrolment.Warnings).Append(doubt).OfType<string>()];
            return file.With([enrolment.Person]);
        }));
        return [.. stored.People.Where(person => warnings.ContainsKey(person.Subject))
            .Select(person => new EnrolledPerson(person) { Warnings = [.. warnings[person.Subject]] })];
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
            throw new BadInputException(
                $"{path} was made with another model than {model.Path}. "
                + "Use that model, or enrol everyone again into a new gallery.");
        }

        return file.People.All(person => person.Template.Length == verifier.Matcher.TemplateSize)
            ? file
            : throw GalleryFile.Damaged(path);
    }

    private List<Enrolment> LearnAll(string subject, IEnumerable<Recording> recordings)
    {
        ArgumentNullException.ThrowIfNull(subject);
        ArgumentNullException.ThrowIfNull(recordings);
        var enrolments = recordings.Select(recording => Learn(subject, recording)).ToList();
        return enrolments.Count > 0
            ? enrolments
            : throw new BadInputException($"Give a recording to enrol {subject} from.");
    }

    private GalleryFile ReadOrStart() =>
        Path.Exists(path) ? Read() : new GalleryFile(GalleryFile.CurrentVersion, model.Hash, []);
}
