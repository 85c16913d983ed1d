using System.Xml.Linq;

namespace EegMl.Signals;

/// <summary>
/// The times in an MFF folder: its unbroken stretches, which EGI calls epochs, the categories of a segmented recording,
/// and the tracks of events.
/// </summary>
internal sealed class MffEvents(RecordingDraft draft, XElement info, MffSignal signal)
{
    private readonly Timeline timeline = new();

    // Times are nanoseconds in the first version, which has no number, and microseconds since.
    private readonly double tickSeconds = info.Number("mffVersion") > 0 ? 1e-6 : 1e-9;

    private double RateHz => signal.RateHz;

    public void Add()
    {
        AddStretches();
        var categories = MffXml.Load(draft.Path, "categories.xml");
        if (categories is null)
        {
            draft.WarnOfGaps();
        }

        foreach (var category in categories.All("cat"))
        {
            foreach (var segment in category.All("seg"))
            {
                AddSegment(category.Text("name"), segment);
            }
        }

        var start = info.Time("recordTime");
        var tracks = Directory.EnumerateFiles(draft.Path, "Events*.xml").Select(Path.GetFileName)
            .Order(StringComparer.Ordinal);
        foreach (var item in tracks.SelectMany(track => MffXml.Load(draft.Path, track!).All("event")))
        {
            // An event belongs to the sample during which it happens, as in MNE.
            var sample = Math.Floor(((item.Time("beginTime") - start)?.TotalSeconds * RateHz) + 1e-6 ?? double.NaN);
            var seconds = Seconds(item, "duration");
            Place(new Annotation(sample / RateHz, seconds * RateHz > 1 ? seconds : 0, item.Text("code")));
        }
    }

    private void AddStretches()
    {
        var starts = signal.BlockStarts;
        var epochs = MffXml.Load(draft.Path, "epochs.xml").All("epoch")
            .Where(epoch => epoch.Number("firstBlock") is >= 1 and var first && first < starts.Count).ToList();
        foreach (var epoch in epochs)
        {
            var first = starts[(int)epoch.Number("firstBlock")! - 1];
            var end = starts[(int)Math.Clamp(epoch.Number("lastBlock") ?? 0, 0, starts.Count - 1)];
            timeline.Add(Seconds(epoch, "beginTime"), first / RateHz, Math.Max(0, end - first) / RateHz);
            draft.Breaks.Add(first);
        }

        if (epochs.Count == 0)
        {
            draft.Warn($"does not say in epochs.xml when its samples were taken: read as one unbroken stretch.");
            timeline.Add(0, 0, starts[^1] / RateHz);
        }

        draft.Timeline = timeline;
    }

    private void AddSegment(string category, XElement segment)
    {
        if (segment.Text("name") == "Average")
        {
            throw FileProblem.NoEeg(draft.Path, $"it is an MFF folder with averaged responses");
        }

        Place(new Annotation(Seconds(segment, "evtBegin"), 0, category) { Kind = AnnotationKind.Trial });
        if (segment.Attribute("status")?.Value == "bad")
        {
            var start = Seconds(segment, "beginTime");
            Place(new Annotation(start, Seconds(segment, "endTime") - start, "BAD_segment"));
        }
    }

    private void Place(Annotation item) => draft.Events.Add(timeline.Place(item, 0.5 / RateHz));

    private double Seconds(XElement parent, string name) => parent.Number(name) * tickSeconds ?? 0;
}
