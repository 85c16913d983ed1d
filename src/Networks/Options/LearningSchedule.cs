namespace EegMl.Networks;

/// <summary>How the learning rate changes during training.</summary>
public enum LearningSchedule
{
    /// <summary>Rises for a tenth of the run, then falls to zero along a cosine.</summary>
    Cosine,

    /// <summary>Never changes.</summary>
    Constant,
}
