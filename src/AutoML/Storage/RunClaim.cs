using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>The sole right to write a run folder. The operating system holds the lock, so a killed run leaves the folder free.</summary>
internal sealed class RunClaim : IDisposable
{
    private readonly ExperimentSettings settings;
    private readonly FileStream lockFile;
    private readonly ReplacedFiles replaced;
    private readonly bool created;
    private bool begunAnew;

    public RunClaim(RunFolder folder, ExperimentSettings settings)
    {
        (Folder, this.settings, created) = (folder, settings, !Directory.Exists(folder.Path));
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
            if (IsResuming)
            {
                CheckSettings();
            }
            else if (!settings.Overwrite && Files.FirstOrDefault(File.Exists) is { } file && !(settings.Resume && file == folder.Inputs))
            {
                throw new BadInputException($"{folder.Path} already holds a run ({Path.GetFileName(file)}). {RunFolder.WaysOn}");
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public RunFolder Folder { get; }

    private bool IsResuming => settings.Resume && File.Exists(Folder.Experiment);

    private IEnumerable<string> Files => [.. Folder.Outputs, Folder.Journal, Folder.Experiment, Folder.Inputs];

    /// <summary>Records what is being run, and returns the trials that need not run again. Nothing is touched before this.</summary>
    public IReadOnlyList<Trial> Begin(RunInputs inputs)
    {
        if (IsResuming)
        {
            inputs.CheckSameAs(Folder);
            if (RunJson.Read<RunInputs>(Folder.Inputs).Compares)
            {
                throw new BadInputException($"{Folder.Path} holds a comparison, which cannot be resumed. Run eegml compare again with --overwrite.");
            }
        }

        var earlier = IsResuming ? Journal.Read(Folder.Journal) : [];
        Array.ForEach(Directory.GetFiles(Folder.Path, "*" + AtomicFile.PartialSuffix), File.Delete);
        replaced.SetAside(IsResuming ? [] : Files);
        begunAnew = earlier.Count == 0;
        RunJson.Write(Folder.Inputs, inputs);
        AtomicFile.WriteText(Folder.Experiment, ExperimentFile.Write(settings));
        Journal.Mend(Folder.Journal);
        return earlier;
    }

    public void Dispose()
    {
        // A run that never finished a trial has nothing to resume, and should not stand in the way of the corrected command.
        if (begunAnew && !Journal.Read(Folder.Journal).Any(trial => trial.Status == TrialStatus.Done))
        {
            Files.ToList().ForEach(File.Delete);
            replaced.Restore();
        }
        else if (begunAnew)
        {
            replaced.Discard();
        }

        lockFile.Dispose();
        if (created && !Directory.EnumerateFileSystemEntries(Folder.Path).Any())
        {
            Directory.Delete(Folder.Path);
        }
    }

    public static FileStream Lock(RunFolder folder)
    {
        var file = folder[".lock"];
        try
        {
            Directory.CreateDirectory(folder.Path);
            return new FileStream(file, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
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

    private void CheckSettings()
    {
        var before = ExperimentFile.Read(Folder.Experiment);
        if (SettingKeys.All.FirstOrDefault(key => !key.Operational && key.Format(before) != key.Format(settings)) is { } changed)
        {
            throw new BadInputException($"{Folder.Path} was started with {Describe(before)}, and cannot go on with {Describe(settings)}. "
                + "Give the same, or start again with --overwrite.");
        }

        string Describe(ExperimentSettings side) => changed.Format(side) is { Length: > 0 } value ? $"--{changed.Name} {value}" : $"no --{changed.Name}";
    }
}
