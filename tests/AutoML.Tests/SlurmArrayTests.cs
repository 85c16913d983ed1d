using EegMl.Core;

namespace EegMl.AutoML.Tests;

/// <summary>What real clusters do and a one-node Slurm does not, against a stand-in with a clock of its own.</summary>
public sealed class SlurmArrayTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly StandIn slurm = new();
    private readonly Listener heard = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("41")]
    [InlineData("-----\r\n2026\r\nWelcome\r\n-----\r\n41")]
    [InlineData("41\nYou have 300 hours left")]
    [InlineData("Submitted batch job 41")]
    public void The_job_id_is_found_among_a_sites_own_lines(string printed)
    {
        slurm.Submitted = printed;

        Run();

        Assert.All(slurm.CallsTo("squeue"), call => Assert.EndsWith("--jobs=41", call));
        Assert.Single(slurm.CallsTo("sbatch"));
    }

    [Fact]
    public void Jobs_without_an_id_are_cancelled_by_name()
    {
        slurm.Submitted = "Thank you";

        Assert.Contains("no job id", Assert.Throws<IOException>(() => Run()).Message);
        Assert.StartsWith("scancel", slurm.Calls[^1]);
    }

    [Fact]
    public void Jobs_on_another_cluster_are_watched_and_cancelled_there()
    {
        slurm.Submitted = "41;b";
        slurm.AnswerAt = double.PositiveInfinity;
        slurm.Listing = seconds =>
            seconds < 60 ? "CLUSTER: b\n0 PENDING Priority" : throw new OperationCanceledException();

        Assert.Throws<OperationCanceledException>(() => Run());

        Assert.Single(slurm.CallsTo("sbatch"));
        Assert.StartsWith("scancel", slurm.Calls[^1]);
        Assert.All(slurm.Calls.Skip(2), call => Assert.Contains("--clusters=b", call));
    }

    [Fact]
    public void A_resumed_run_cancels_what_a_killed_one_left_on_another_cluster()
    {
        folder.Write("slurm/cluster", "b");

        Run();

        Assert.StartsWith("scancel --clusters=b --name=eegml-", slurm.Calls[0]);
        Assert.False(Directory.Exists(folder["slurm"]));
    }

    [Theory]
    [InlineData("0 COMPLETED None")]
    [InlineData("")]
    public void An_answer_that_shows_a_minute_late_is_waited_for(string listing)
    {
        slurm.Listing = _ => listing;
        slurm.AnswerAt = 70;

        Assert.Equal(StandIn.Answer, Run());
        Assert.Single(slurm.CallsTo("sbatch"));
    }

    [Fact]
    public void A_job_that_vanishes_is_cancelled_before_it_is_submitted_again()
    {
        slurm.Listing = _ => "";
        slurm.AnswerAt = double.PositiveInfinity;

        Assert.Contains("twice (no longer listed)", Run().Problem);

        var programs = slurm.Calls.Select(call => call.Split(' ')[0]).Where(program => program != "squeue");
        Assert.Equal(["scancel", "sbatch", "scancel", "sbatch", "scancel"], programs);
    }

    [Theory]
    [InlineData("PartitionTimeLimit")]
    [InlineData("QOSMaxWallDurationPerJobLimit")]
    [InlineData("AssocMaxGRESPerJob")]
    public void A_job_over_a_limit_is_cancelled_with_its_reason(string reason)
    {
        slurm.Listing = _ => $"0 PENDING {reason}";
        slurm.AnswerAt = double.PositiveInfinity;

        Assert.Contains(reason, Assert.Throws<BadInputException>(() => Run()).Message);
        Assert.StartsWith("scancel", slurm.Calls[^1]);
    }

    [Theory]
    [InlineData("QOSMaxJobsPerUserLimit", "cpu")]
    [InlineData("ReqNodeNotAvail, Reserved for maintenance", "cpu")]
    [InlineData("PartitionTimeLimit", "short,long")]
    public void A_long_wait_is_explained_once(string reason, string partition)
    {
        slurm.Listing = seconds => seconds < 3600 ? $"0 PENDING {reason}" : "0 COMPLETED None";
        slurm.AnswerAt = 3600;

        Assert.Equal(StandIn.Answer, Run(new ExperimentSettings { Partition = partition }));
        Assert.Equal([$"Slurm job 41 waits in the queue: {reason}"], heard.Messages);
    }

    [Fact]
    public void Jobs_outlast_a_controller_that_is_silent_for_ten_minutes()
    {
        slurm.Listing = seconds => seconds < 600 ? null : "0 COMPLETED None";
        slurm.AnswerAt = 600;

        Assert.Equal(StandIn.Answer, Run());
        Assert.Single(slurm.CallsTo("sbatch"));
    }

    [Fact]
    public void Jobs_that_cannot_be_cancelled_are_reported_with_the_command_for_it()
    {
        slurm.Listing = _ => null;
        slurm.AnswerAt = double.PositiveInfinity;
        slurm.CancelsUntil = 1;

        Assert.Contains("has not answered", Assert.Throws<IOException>(() => Run()).Message);
        Assert.Contains("Run \"scancel --name=eegml-", heard.Messages[^1]);
    }

    [Fact]
    public void A_job_asks_for_its_account_memory_and_GPUs()
    {
        Run(new ExperimentSettings { Account = "lab", MemoryBytes = 4L << 30, Gpus = "a100:2" });

        Assert.Contains("--account=lab --mem=4096M --gres=gpu:a100:2", slurm.CallsTo("sbatch").Single());
    }

    private SlurmAnswer Run(ExperimentSettings settings = null)
    {
        var answers = new List<SlurmAnswer>();
        new SlurmArray(settings ?? new(), new RunFolder(folder.Path), new RunLog(heard), slurm)
            .Run([new SlurmTask("experiment.yaml", folder.Path)], (_, answer) => answers.Add(answer));
        return Assert.Single(answers);
    }

    private sealed class Listener : IProgress<ExperimentProgress>
    {
        public List<string> Messages { get; } = [];

        public void Report(ExperimentProgress value) => Messages.Add(value.Message);
    }

    private sealed class StandIn : SlurmCommands
    {
        private const string Silent = "Unable to contact slurm controller";

        private string batch;
        private double seconds;

        public static SlurmAnswer Answer { get; } = new(Problem: "the job's own answer");

        public List<string> Calls { get; } = [];

        public string Submitted { get; set; } = "41";

        /// <summary>What squeue prints after so many seconds, or null where it fails.</summary>
        public Func<double, string> Listing { get; set; } = _ => "0 COMPLETED None";

        public double AnswerAt { get; set; }

        public double CancelsUntil { get; set; } = double.PositiveInfinity;

        public IEnumerable<string> CallsTo(string program) =>
            Calls.Where(call => call.StartsWith(program, StringComparison.Ordinal));

        public override (bool Succeeded, string Text) Run(string program, IEnumerable<string> arguments)
        {
            Calls.Add(string.Join(' ', arguments.Prepend(program)));
            batch = program == "sbatch" ? Path.GetDirectoryName(arguments.Last()) : batch;
            var text = program switch
            {
                "sbatch" => Submitted,
                "squeue" => Listing(seconds),
                _ => seconds < CancelsUntil ? "" : null,
            };
            return (text is not null, text ?? Silent);
        }

        public override void Wait(TimeSpan pause, CancellationToken cancellation)
        {
            seconds += pause.TotalSeconds;
            if (seconds >= AnswerAt)
            {
                RunJson.Write(Path.Combine(batch, "0.answer.json"), Answer);
            }
        }
    }
}
