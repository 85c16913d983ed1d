namespace EegMl.Networks;

/// <summary>The cascade with gated recurrent units.</summary>
public sealed record CnnGru : CascadeNetwork
{
    internal override string Name => "cnn-gru";

    internal override Node Recur(Node x, int units) => x.Gru(units);
}
