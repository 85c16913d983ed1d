using System.Globalization;
using EegMl.Core;
using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Transforms;

namespace EegMl.Onnx;

/// <summary>What a stage is fitted on. The rows are read only if they are asked for, and those without a label are left out.</summary>
internal sealed class KernelData
{
    private readonly Lazy<(Matrix Rows, Labels? Labels)> content;

    public KernelData(IDataView data, KernelColumns columns)
    {
        var input = VectorColumn.Find(data.Schema, columns.Input);
        Width = VectorColumn.Width(input);
        SlotNames = Names(input, "SlotNames", Width);
        if (columns.Label is { } label)
        {
            data = VectorColumn.Any(data.Schema, label).Type is KeyDataViewType ? data : ToKeys(label, label).Fit(data).Transform(data);
            LabelColumn = data.Schema[label].Type.RawType == typeof(uint)
                ? data.Schema[label]
                : throw new BadInputException($"Column '{label}' must hold text, or keys as MapValueToKey makes them.");
            Classes = Names(data.Schema[label], "KeyValues", (int)((KeyDataViewType)data.Schema[label].Type).Count);
        }

        content = new(() => Read(data, columns));
    }

    /// <summary>The length of the input vector.</summary>
    public int Width { get; }

    /// <summary>The input's slot names. A slot without one is called by its number.</summary>
    public IReadOnlyList<string> SlotNames { get; }

    /// <summary>The name of each class, or its number where the keys do not stand for text.</summary>
    public IReadOnlyList<string> Classes { get; } = [];

    public Matrix Rows => content.Value.Rows;

    /// <summary>Null where no label column was named.</summary>
    public Labels? Labels => content.Value.Labels;

    public DataViewSchema.Column? LabelColumn { get; }

    public static ValueToKeyMappingEstimator ToKeys(string output, string input) =>
        new MLContext().Transforms.Conversion.MapValueToKey(output, input, keyOrdinality: ValueToKeyMappingEstimator.KeyOrdinality.ByValue);

    private static string[] Names(DataViewSchema.Column column, string annotation, int count)
    {
        var names = default(VBuffer<ReadOnlyMemory<char>>);
        if (column.Annotations.Schema.GetColumnOrNull(annotation)?.Type is VectorDataViewType { ItemType: TextDataViewType })
        {
            column.Annotations.GetValue(annotation, ref names);
        }

        return [.. Enumerable.Range(0, count).Select(slot =>
            slot < names.Length && names.GetItemOrDefault(slot) is { IsEmpty: false } name ? name.ToString() : slot.ToString(CultureInfo.InvariantCulture))];
    }

    private (Matrix, Labels?) Read(IDataView data, KernelColumns columns)
    {
        var rows = VectorColumn.Read(data, columns.Input);
        Labels? labels = null;
        if (LabelColumn is { } column)
        {
            // Key 0 is a missing label.
            var keys = data.GetColumn<uint>(column).ToArray();
            var known = Enumerable.Range(0, keys.Length).Where(row => keys[row] > 0).ToArray();
            (rows, labels) = (known.Length == keys.Length
                ? rows
                : rows.TakeRows(known), new Labels([.. known.Select(row => (int)keys[row] - 1)], Classes.Count));
        }

        return rows.Rows == 0 ? throw new BadInputException($"There are no {(labels is null ? "" : "labelled ")}rows to fit on.")
            : Array.TrueForAll(rows.Data, float.IsFinite) ? (rows, labels)
            : throw new BadInputException($"Column '{columns.Input}' holds NaN or infinite values. Drop those rows first, with FilterRowsByMissingValues.");
    }
}
