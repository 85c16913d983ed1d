using Microsoft.ML;
using Microsoft.ML.Data;

namespace EegMl.Onnx;

/// <summary>The values of a column of any type in a batch of rows, after the cursor has moved on.</summary>
internal abstract class HeldColumn
{
    public static HeldColumn Of(DataViewRow input, DataViewSchema.Column column, int rows)
    {
        var type = column.Type is VectorDataViewType vector
            ? typeof(Vectors<>).MakeGenericType(vector.ItemType.RawType)
            : typeof(Scalars<>).MakeGenericType(column.Type.RawType);
        return (HeldColumn)Activator.CreateInstance(type, input, column, rows)!;
    }

    /// <summary>Keeps the input's present value as that of <paramref name="row"/>.</summary>
    public abstract void Hold(int row);

    /// <summary>A <see cref="ValueGetter{TValue}"/> of the value in the <paramref name="current"/> row.</summary>
    public abstract Delegate Getter(Func<int> current);

    private sealed class Scalars<T>(DataViewRow input, DataViewSchema.Column column, int rows) : HeldColumn
    {
        private readonly ValueGetter<T> read = input.GetGetter<T>(column);
        private readonly T[] values = new T[rows];

        public override void Hold(int row)
        {
            // A getter may reuse or dispose the object that it is handed, and the last one now belongs to whoever read
            // it.
            values[row] = default!;
            read(ref values[row]);
        }

        public override Delegate Getter(Func<int> current) =>
            new ValueGetter<T>((ref T value) => value = values[current()]);
    }

    private sealed class Vectors<T>(DataViewRow input, DataViewSchema.Column column, int rows) : HeldColumn
    {
        private readonly ValueGetter<VBuffer<T>> read = input.GetGetter<VBuffer<T>>(column);
        private readonly VBuffer<T>[] values = new VBuffer<T>[rows];

        public override void Hold(int row) => read(ref values[row]);

        public override Delegate Getter(Func<int> current) =>
            new ValueGetter<VBuffer<T>>((ref VBuffer<T> value) => values[current()].CopyTo(ref value));
    }
}
