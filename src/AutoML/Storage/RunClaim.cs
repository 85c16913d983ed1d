using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>
/// The sole right to write a run folder. The operating system holds the lock, so a killed run leaves the folder free.
/// </summary>
internal sealed class RunClaim : IDisposable
{
    private readonly ExperimentSettings settings;
    private readonly FileStream lockFile;
    private readonly ReplacedFiles replaced;
    private readonly List<string> created;
    private readonly bool compares;
    private bool begunAnew;

    public RunClaim(RunFolder folder, ExperimentSettings settings, bool compares = false)
    {
        Folder = folder;
        this.settings = settings;
        this.compares = compares;
        created = Missing(folder.Path).ToList();
        replaced = new ReplacedFiles(folder);
        lockFile = Lock(folder);
        try
        {
            if (File.Exists(new StudyFolder(folder.Path).Result))
            {
                throw new BadInputException($"{folder.Path} holds a study. Give another --out.");
            }

            // Every run writes its inputs first, so without them the files here are the user's.
            RunFolder.RefuseStrangers(File.Exists(folder.Inputs) ? [] : Files);
            if (HasValues && Path.Exists(folder.Values) && !folder.HasValues)
            {
                throw new BadInputException(
                    $"{folder.Values} would be replaced, and is not part of such a run. "
                        + "Give --out a folder of its own.");
            }

            if (IsResuming)
            {
                CheckSettings();
            }
            else if (!settings.Overwrite && Files.FirstOrDefault(File.Exists) is { } file
                && !(settings.Resume && file == folder.Inputs))
            {
                throw new BadInputException(
                    $"{folder.Path} already holds a run ({Path.GetFileName(file)}). {RunFolder.WaysOn}");
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public RunFolder Folder { get; }

    /// <summary>The trials that need not run again, once it has begun.</summary>
    public IReadOnlyList<Trial> Earlier { get; private set; } = [];

    public bool IsResuming => settings.Resume && File.Exists(Folder.Experiment);

    private bool HasValues => settings.Each.Count > 0;

    private IEnumerable<string> Files => [.. Folder.Outputs, Folder.Journal, Folder.Experiment, Folder.Inputs];

    /// <summary>Records what is being run. Nothing in the folder is touched before this.</summary>
    public void Begin(Corpus corpus) => Begin(RunInputs.Of(corpus) with { Compares = compares });

    public void Begin(RunInputs inputs)
    {
        if (IsResuming)
        {
            inputs.CheckSameAs(Folder);
            Earlier = Journal.Read(Folder.Journal);
        }
        else
        {
            DropCheckpoints();
        }

        Array.ForEach(Directory.GetFiles(Folder.Path, "*" + AtomicFile.PartialSuffix), File.Delete);
        replaced.SetAside(IsResuming ? [] : Folder.HasValues ? Files.Append(Folder.Values) : Files);
        begunAnew = Earlier.Count == 0;
        RunJson.Write(Folder.Inputs, inputs);
        ExperimentFile.Save(Folder.Experiment, settings);
        Journal.Mend(Folder.Journal);
    }

    public void Append(Trial trial) => Journal.Append(Folder.Journal, trial);

    /// <summary>Writes the result, which marks the folder as complete.</summary>
    public void Complete(RunResult result)
    {
        var data = settings.Data is null ? result.Data.Path : StoredPaths.Shown(Folder.Path, settings.Data);
        RunJson.WriteForOthers(Folder.Result, result with { Data = result.Data with { Path = data } }, settings.Data);
        if (!result.Interrupted)
        {
            DropCheckpoints();
        }
    }

    public void Dispose()
    {
        // A run that never finished a trial has nothing to resume, and should not stand in the way of the corrected
        // command.
        if (begunAnew && !HasFinishedTrial(Folder) && !(HasValues && Folder.ValueFolders().Any(HasFinishedTrial)))
        {
            if (HasValues && Directory.Exists(Folder.Values))
            {
                Directory.Delete(Folder.Values, recursive: true);
            }

            Files.ToList().ForEach(File.Delete);
            DropCheckpoints();
            replaced.Restore();
        }
        else if (begunAnew)
        {
            replaced.Discard();
        }

        lockFile.Dispose();
        foreach (var path in created.TakeWhile(IsEmpty))
        {
            Directory.Delete(path);
        }
    }

    public static FileStream Lock(RunFolder folder)
    {
        var file = folder[".lock"];
        try
        {
            Directory.CreateDirectory(folder.Path);
            return new FileStream(
                file, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(
                error is IOException && File.Exists(file)
                    ? $"{folder.Path} is in use by another run. Wait for that to end, or give another --out."
                    : $"{folder.Path} cannot be a run folder: {error.Message}",
                error);
        }
    }

    /// <summary>The folder, if it does not exist yet, and its parent likewise.</summary>
    private static IEnumerable<string> Missing(string path) =>
        new[] { path, Path.GetDirectoryName(Path.GetFullPath(path)) }.OfType<string>()
            .TakeWhile(own => !Path.Exists(own));

    private static bool HasFinishedTrial(RunFolder folder) =>
        Journal.Read(folder.Journal).Any(trial => trial.Status == TrialStatus.Done);

    private static bool IsEmpty(string path) =>
        Directory.Exists(path) && !Directory.EnumerateFileSystemEntries(path).Any();

    private void DropCheckpoints()
    {
        if (Directory.Exists(Folder.Checkpoints))
        {
            Directory.Delete(Folder.Checkpoints, recursive: true);
        }
    }

    private void CheckSettings()
    {
        if (RunJson.Read<RunInputs>(Folder.Inputs).Compares != compares)
        {
            throw new BadInputException(compares
                ? $"{Folder.Path} holds a search, not a comparison. Go on with eegml run --resume."
                : $"{Folder.Path} holds a comparison. Go on with eegml compare --resume.");
        }

        // The rows of a comparison must all have had the same time.
        var before = ExperimentFile.Read(Folder.Experiment);
        var now = settings with { Time = settings.TimeLimit };
        var binding = SettingKeys.All.Where(key => !key.Operational || (compares && key.Name == "time"));
        if (binding.FirstOrDefault(key => key.Format(before) != key.Format(now)) is { } changed)
        {
            throw new BadInputException(
                $"{Folder.Path} was started with {Describe(before)}, and cannot go on with {Describe(now)}. "
                + "Give the same, or start again with --overwrite.");
        }

        string Describe(ExperimentSettings side) =>
            changed.Format(side) is { Length: > 0 } value ? $"--{changed.Name} {value}" : $"no --{changed.Name}";
    }
}
