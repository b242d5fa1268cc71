using System.Numerics;

namespace FeAmGen.Tests.Support;

/// <summary>A complex matrix. One of size 1 × 1 is a scalar, and stands for a multiple of the unit matrix in a sum.</summary>
internal sealed class Matrix(int rows, int columns, Complex[] entries)
{
    public int Rows => rows;

    public int Columns => columns;

    public Complex[] Entries => entries;

    public Complex Scalar => entries.Single();

    public Complex this[int row, int column] => entries[(row * columns) + column];

    public static implicit operator Matrix(Complex value) => new(1, 1, [value]);

    public static implicit operator Matrix(double value) => new(1, 1, [value]);

    public static Matrix operator +(Matrix a, Matrix b) => a.Entries.Length == b.Entries.Length
        ? Of(a.Rows, a.Columns, (i, j) => a[i, j] + b[i, j])
        : a.Entries.Length == 1 ? b + a : Of(a.Rows, a.Columns, (i, j) => a[i, j] + (i == j ? b.Scalar : 0));

    public static Matrix operator -(Matrix a, Matrix b) => a + (-1 * b);

    public static Matrix operator *(Matrix a, Matrix b) => a.Entries.Length == 1 ? new(b.Rows, b.Columns, Array.ConvertAll(b.Entries, x => a[0, 0] * x))
        : b.Entries.Length == 1 ? b * a
        : Of(a.Rows, b.Columns, (i, j) =>
        {
            var sum = Complex.Zero;
            for (var k = 0; k < a.Columns; k++)
            {
                sum += a[i, k] * b[k, j];
            }

            return sum;
        });

    public static Matrix Of(int rows, int columns, Func<int, int, Complex> entry)
    {
        var entries = new Complex[rows * columns];
        for (var i = 0; i < entries.Length; i++)
        {
            entries[i] = entry(i / columns, i % columns);
        }

        return new(rows, columns, entries);
    }

    public Matrix Adjoint() => Of(columns, rows, (i, j) => Complex.Conjugate(this[j, i]));

    public Complex Trace(int size) => entries.Length == 1 ? size * Scalar : Enumerable.Range(0, rows).Aggregate(Complex.Zero, (sum, i) => sum + this[i, i]);
}
