namespace EegMl.Networks;

/// <summary>Which preset gives a network its layers, and a value to each option that is not set.</summary>
public enum NetworkSize
{
    /// <summary>Adapted to the channels, rate and window, and trained in minutes on one core.</summary>
    Default,

    /// <summary>The layers and training settings of the paper.</summary>
    Paper,
}

/// <summary>How weights follow their gradients.</summary>
public enum NetworkOptimizer
{
    /// <summary>Adam with decoupled weight decay.</summary>
    Adamw,

    /// <summary>RMSprop with Keras's constants, and the same decoupled weight decay.</summary>
    Rmsprop,
}

/// <summary>How the learning rate changes during training.</summary>
public enum LearningSchedule
{
    /// <summary>Rises for a tenth of the run, then falls to zero along a cosine.</summary>
    Cosine,

    /// <summary>Never changes.</summary>
    Constant,
}

/// <summary>The scaling that is fitted on the training windows, and stored in the network.</summary>
public enum InputScaling
{
    /// <summary>Channels are decorrelated and brought to unit variance.</summary>
    Whiten,

    /// <summary>Each channel is brought to unit variance.</summary>
    Channel,

    /// <summary>The signal stays in microvolts.</summary>
    Microvolts,
}
