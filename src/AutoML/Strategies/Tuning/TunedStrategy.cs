namespace EegMl.AutoML;

/// <summary>The search for the one best model.</summary>
internal sealed class TunedStrategy : Strategy
{
    public override Trial Choose(SearchContext context) => new TunedSearch(context).Run();
}
