using EegMl.Core;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace EegMl.Trainers;

/// <summary>A training set as ML.NET's tree learners take it.</summary>
internal sealed class TreeData(TrainingSet training, Standardizer standardizer)
{
    public const string WeightColumn = nameof(Row.Weight);
    public const string IsOwnColumn = nameof(Row.IsOwn);

    private const double RampShare = 0.02;
    private const int MostRowsForSpread = 512;

    public int Seed => training.Seed;

    public int Classes => training.Labels.ClassCount;

    /// <summary>
    /// For each standardised feature, the width over which a split passes from one side to the other: 2% of the range
    /// of the middle half of its values, which outliers do not stretch.
    /// </summary>
    public float[] Ramps { get; } = [.. Enumerable.Range(0, training.Features.Columns).Select(column =>
    {
        var rows = training.Features;
        var values = Array.ConvertAll(Sequences.SpreadIndices(rows.Rows, MostRowsForSpread), row => rows[row, column]);
        var count = values.Length;
        Array.Sort(values);
        var spread = (values[3 * count / 4] - values[count / 4]) * standardizer.Scale[column];
        return (float)(RampShare * (spread > 1e-6 ? spread : 1));
    })];

    /// <summary>
    /// The standardised rows with their class, their weight, and whether they are of the class <paramref name="own"/>.
    /// </summary>
    public IDataView View(MLContext ml, int own = 0)
    {
        var schema = SchemaDefinition.Create(typeof(Row));
        schema[nameof(Row.Features)].ColumnType = new VectorDataViewType(
            NumberDataViewType.Single, training.Features.Columns);
        schema[nameof(Row.Label)].ColumnType = new KeyDataViewType(typeof(uint), Classes);
        var weights = PresentClasses.BalancingWeights(training.Labels);
        return ml.Data.LoadFromEnumerable(Rows(), schema);

        IEnumerable<Row> Rows()
        {
            var features = new float[training.Features.Columns];
            foreach (var (row, label) in training.Labels.Classes.Index())
            {
                standardizer.Apply(training.Features.Row(row), features);
                yield return new Row
                {
                    Features = features,
                    Label = (uint)label,
                    IsOwn = label == own,
                    Weight = weights[label],
                };
            }
        }
    }

    private sealed class Row
    {
        public float[] Features { get; set; } = [];

        /// <summary>From 0: LoadFromEnumerable adds the 1 of a key itself.</summary>
        public uint Label { get; set; }

        public bool IsOwn { get; set; }

        public float Weight { get; set; }
    }
}
