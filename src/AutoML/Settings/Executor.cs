namespace EegMl.AutoML;

/// <summary>Where trials run.</summary>
public enum Executor
{
    /// <summary>In this process.</summary>
    Local,

    /// <summary>As Slurm job arrays, over a shared folder.</summary>
    Slurm,
}
