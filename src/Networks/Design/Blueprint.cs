namespace EegMl.Networks;

/// <summary>
/// A network for windows of one shape, in three parts. <paramref name="Prepared"/> has no learned weights, so it is
/// computed once for each window. <paramref name="Views"/> cuts it into the pieces that the body sees. The body scores
/// a piece, and the scores of a window's pieces are averaged.
/// </summary>
/// <param name="Recipe">The settings of training.</param>
/// <param name="Windows">Where windows of microvolts enter.</param>
/// <param name="Prepared">A window after scaling and any fixed transform.</param>
/// <param name="Views">The crops of a prepared window.</param>
/// <param name="View">Where one crop enters the body.</param>
/// <param name="ViewScores">The logits of that crop.</param>
/// <param name="ViewEmbedding">Its embedding.</param>
/// <param name="Known">For each class, whether it has training windows.</param>
internal sealed record Blueprint(
    Recipe Recipe,
    Entry Windows,
    Node Prepared,
    Views Views,
    Entry View,
    Node ViewScores,
    Node ViewEmbedding,
    bool[] Known)
{
    // The logit of a class without training windows: far below any that training leaves.
    private const float Never = -100;

    // About a minute of one core.
    private const double UsualOperations = 3e12;
    private const int FewestEpochs = 2;
    private const int MostEpochs = 40;

    /// <summary>From prepared windows to all their views, in rows.</summary>
    public Node AllViews { get; } = Views.Cut(new Entry(Prepared.Shape[1..]));

    /// <summary>
    /// The logits as they were trained, which a loss must be taken of: those of classes without training rows are not
    /// yet masked.
    /// </summary>
    public Node Logits { get; } = Average(ViewScores, Views.Count);

    /// <summary>Those logits, masked. Training is judged by them.</summary>
    public Node TrainedScores => field ??= Mask(Logits, Known);

    /// <summary>The layer that replaces the trained one after the last epoch, if any.</summary>
    public DiscriminantHead? Head =>
        field ??= Recipe.HeadShrinkage > 0 ? new DiscriminantHead(Embedding, Known, Recipe.HeadShrinkage) : null;

    /// <summary>What the finished network answers.</summary>
    public Node Scores => field ??= Head is null ? TrainedScores : Mask(Head.Logits, Known);

    public Node Embedding { get; } = Average(ViewEmbedding, Views.Count);

    /// <summary>How many windows have as many views as a batch of training.</summary>
    public int WindowsInBatch => Math.Max(1, Recipe.BatchSize / Views.Count);

    public IReadOnlyList<Node> Nodes => Node.Upstream(Prepared, AllViews, TrainedScores, Scores, Embedding);

    /// <summary>
    /// Multiplications and additions for all views of a window: once forwards, and twice that backwards.
    /// </summary>
    public double TrainingCost =>
        (Cost(Prepared) * (Recipe.ImitatesSessions ? 1 : 3.0 / (Recipe.Epochs ?? MostEpochs)))
        + (3 * Views.Count * Cost(ViewScores));

    /// <summary>
    /// Where no number is set, small data get many epochs and large data few, so that a run takes about a minute of one
    /// core if it can.
    /// </summary>
    public int Epochs(int windows) => Recipe.Epochs
        ?? (int)Math.Clamp(Math.Round(UsualOperations / TrainingCost / windows), FewestEpochs, MostEpochs);

    // A pass over memory takes about as long as 50 operations inside a matrix product.
    private static double Cost(Node output) =>
        Node.Upstream(output).Where(node => node.Varies).Sum(node => (2 * node.Products) + (50.0 * node.Size));

    private static Node Average(Node x, int views) => views == 1 ? x : x.Rows(views, x.Shape[1]).Mean(1);

    private static Node Mask(Node logits, bool[] known)
    {
        Weights Choose(float ifKnown, float otherwise) =>
            Weights.Constant([.. known.Select(seen => seen ? ifKnown : otherwise)], known.Length);
        return known.Contains(false) ? (logits * Choose(1, 0)) + Choose(0, Never) : logits;
    }
}
