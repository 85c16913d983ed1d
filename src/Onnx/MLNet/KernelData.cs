using System.Globalization;
using System.Numerics.Tensors;
using EegMl.Core;
using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Transforms;

namespace EegMl.Onnx;

/// <summary>
/// What a stage is fitted on. The rows are read only if they are asked for, and those without a label are left out.
/// </summary>
internal sealed class KernelData
{
    private readonly IDataView data;
    private readonly string inputName;
    private readonly Lazy<(Matrix Rows, Labels? Labels)> content;

    public KernelData(IDataView data, KernelColumns columns)
    {
        var input = VectorColumn.Find(data.Schema, columns.Input);
        Width = VectorColumn.Width(input);
        SlotNames = Names(input, "SlotNames", Width);
        if (columns.Label is { } label)
        {
            data = VectorColumn.Any(data.Schema, label).Type is KeyDataViewType
                ? data
                : ToKeys(label, label).Fit(data).Transform(data);
            LabelColumn = data.Schema[label];
            Classes = data.Schema[label].Type is KeyDataViewType keys && keys.RawType == typeof(uint)
                ? Names(data.Schema[label], "KeyValues", (int)keys.Count)
                : throw new BadInputException(
                    $"Column '{label}' must hold one text or number in a row, or keys as MapValueToKey makes them.");
        }

        this.data = data;
        inputName = columns.Input;
        content = new(Read);
    }

    /// <summary>The length of the input vector.</summary>
    public int Width { get; }

    /// <summary>The input's slot names. A slot without one is called by its number.</summary>
    public IReadOnlyList<string> SlotNames { get; }

    /// <summary>The value that each class stands for, or its number where the keys have none.</summary>
    public IReadOnlyList<string> Classes { get; } = [];

    public Matrix Rows => content.Value.Rows;

    /// <summary>Null where no label column was named.</summary>
    public Labels? Labels => content.Value.Labels;

    public DataViewSchema.Column? LabelColumn { get; }

    public static ValueToKeyMappingEstimator ToKeys(string output, string input) =>
        new MLContext().Transforms.Conversion.MapValueToKey(
            output, input, keyOrdinality: ValueToKeyMappingEstimator.KeyOrdinality.ByValue);

    /// <summary>
    /// Reads row after row, each with its class (0 without a label column), for as long as the caller goes on.
    /// </summary>
    /// <param name="origins">Receives the origin of each row.</param>
    public IEnumerable<(float[] Values, int Class)> Scan(List<WindowOrigin>? origins = null)
    {
        var needed = new[] { data.Schema[inputName], LabelColumn }.OfType<DataViewSchema.Column>();
        using var cursor = data.GetRowCursor(origins is null ? needed : needed.Concat(OriginColumns.In(data.Schema)));
        var readOrigin = origins is null ? null : OriginColumns.Reader(cursor);
        var read = VectorColumn.Reader(cursor, data.Schema[inputName]);
        var readKey = LabelColumn is { } label ? cursor.GetGetter<uint>(label) : null;
        while (cursor.MoveNext())
        {
            Workers.Cancellation.ThrowIfCancellationRequested();

            // Key 0 is a missing label.
            var key = 1u;
            readKey?.Invoke(ref key);
            if (key > 0)
            {
                var values = new float[Width];
                read(values);
                origins?.Add(readOrigin!());
                yield return (values, (int)key - 1);
            }
        }
    }

    private static string[] Names(DataViewSchema.Column column, string annotation, int count)
    {
        var vector = column.Annotations.Schema.GetColumnOrNull(annotation)?.Type as VectorDataViewType;
        var names = vector?.ItemType.RawType switch
        {
            null => [],
            var type when type == typeof(ReadOnlyMemory<char>) => Texts<ReadOnlyMemory<char>>(),
            var type when type == typeof(float) => Texts<float>(),
            var type when type == typeof(double) => Texts<double>(),
            var type when type == typeof(int) => Texts<int>(),
            var type when type == typeof(uint) => Texts<uint>(),
            var type when type == typeof(long) => Texts<long>(),
            var type when type == typeof(bool) => Texts<bool>(),
            _ => [],
        };
        return [.. Enumerable.Range(0, count)
            .Select(slot => names.ElementAtOrDefault(slot) is [_, ..] name
                ? name
                : slot.ToString(CultureInfo.InvariantCulture))];

        string?[] Texts<T>()
        {
            var values = default(VBuffer<T>);
            column.Annotations.GetValue(annotation, ref values);
            return [.. values.DenseValues().Select(value => Convert.ToString(value, CultureInfo.InvariantCulture))];
        }
    }

    private (Matrix, Labels?) Read()
    {
        List<WindowOrigin>? origins = OriginColumns.In(data.Schema).Any() ? [] : null;
        var rows = Scan(origins).ToList();
        if (rows.Count == 0)
        {
            throw new BadInputException($"There are no {(LabelColumn is null ? "" : "labelled ")}rows to fit on.");
        }

        if (!rows.TrueForAll(row => TensorPrimitives.IsFiniteAll<float>(row.Values)))
        {
            throw new BadInputException(
                $"Column '{inputName}' holds NaN or infinite values. "
                + "Drop those rows first, with FilterRowsByMissingValues.");
        }

        var labels = LabelColumn is null
            ? null
            : new Labels([.. rows.Select(row => row.Class)], Classes.Count) { Origins = origins };
        return (Matrix.OfRows(rows.ConvertAll(row => row.Values), Width), labels);
    }
}
