using EegMl.Core;

namespace EegMl.Features;

/// <summary>The windows that a feature may learn from. In a search they are those of one training fold.</summary>
public sealed class TrainingWindows
{
    private readonly WindowSet windows;

    internal TrainingWindows(WindowSet windows, Labels labels)
    {
        this.windows = windows;
        Classes = [.. labels.Classes];
        ClassCount = labels.ClassCount;
        Origins = CustomStages.OriginsOf(labels);
    }

    /// <summary>The electrodes, rate and length of each window.</summary>
    public WindowShape Shape => windows.Shape;

    /// <summary>The number of windows.</summary>
    public int Count => windows.Count;

    /// <summary>The number of classes in the whole task. In one fold, some may have no window.</summary>
    public int ClassCount { get; }

    /// <summary>The class of each window, from 0.</summary>
    public IReadOnlyList<int> Classes { get; }

    /// <summary>The person, session and recording of each window.</summary>
    public IReadOnlyList<WindowOrigin> Origins { get; }

    /// <summary>Set when the search is out of time or was stopped. A long fit should look at it now and then.</summary>
    public CancellationToken CancellationToken { get; } = Workers.Cancellation;

    /// <summary>A copy of one window. Windows are filtered as they are read, which is fastest in order.</summary>
    public SignalWindow Read(int index)
    {
        var values = new float[Shape.Size];
        windows.Read(index, values);
        return new SignalWindow(Shape, values);
    }
}
