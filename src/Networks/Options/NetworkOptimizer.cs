namespace EegMl.Networks;

/// <summary>How weights follow their gradients.</summary>
public enum NetworkOptimizer
{
    /// <summary>Adam with decoupled weight decay.</summary>
    Adamw,

    /// <summary>RMSprop with Keras's constants, and the same decoupled weight decay.</summary>
    Rmsprop,
}
