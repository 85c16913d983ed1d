namespace EegMl.Networks;

/// <summary>The cascade with long short-term memory.</summary>
public sealed record CnnLstm : CascadeNetwork
{
    internal override string Name => "cnn-lstm";

    internal override Node Recur(Node x, int units) => x.Lstm(units);
}
