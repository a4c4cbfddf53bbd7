using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace GisAem.GeoEngine.Zoning;

/// <param name="Standardise">Centre it and divide it by four standard deviations, which makes its spread like a fraction's.</param>
internal sealed record ClusterVariable(double[] Values, bool Standardise, double Weight);

/// <summary>How well a number of clusters suits the data.</summary>
/// <param name="Explained">The share of the variance that lies between clusters.</param>
/// <param name="DaviesBouldin">The mean overlap of each cluster with its nearest; lower is better.</param>
internal readonly record struct ClusterValidity(int Clusters, double Explained, double DaviesBouldin);

/// <summary>Section 2.4 of Foged et al. (2014): standardisation, weights, principal components without reduction, and k-means.</summary>
internal sealed class VoxelClustering
{
    private const int ValiditySample = 20_000;

    private readonly double[][] _scaled;
    private readonly int[] _complete;
    private readonly double[] _components;
    private readonly Matrix<double> _axes;

    public VoxelClustering(IReadOnlyList<ClusterVariable> variables)
    {
        _complete =
        [
            .. Enumerable
                .Range(0, variables[0].Values.Length)
                .Where(i => variables.All(variable => double.IsFinite(variable.Values[i]))),
        ];
        if (_complete.Length < 2)
            throw new InputException("The variables have no voxels in common, so there is nothing to cluster.");
        _scaled =
        [
            .. variables.Select(variable =>
            {
                var (mean, deviation) = MathNet.Numerics.Statistics.Statistics.MeanStandardDeviation(
                    _complete.Select(i => variable.Values[i])
                );
                return variable
                    .Values.Select(value =>
                        variable.Weight * (value - mean) / (variable.Standardise && deviation > 0 ? 4 * deviation : 1)
                    )
                    .ToArray();
            }),
        ];
        Matrix<double> data = Matrix<double>.Build.Dense(Dimensions, _complete.Length, (d, i) =>
            _scaled[d][_complete[i]]
        );
        var eigen = Matrix<double>
            .Build.Dense(Dimensions, Dimensions, (a, b) => _complete.Sum(i => _scaled[a][i] * _scaled[b][i]))
            .Evd(Symmetricity.Symmetric);
        (_axes, Shares) = (
            eigen.EigenVectors,
            [.. eigen.EigenValues.Select(value => value.Real / eigen.D.Trace()).Reverse()]
        );
        _components = _axes.TransposeThisAndMultiply(data).ToColumnMajorArray();
    }

    /// <summary>Of the variance, in each principal component.</summary>
    public double[] Shares { get; }

    private int Dimensions => _scaled.Length;

    /// <summary>Labels from 1, rising with the mean of one variable so that reruns agree; 0 where the first variable is missing.</summary>
    public (int[] Labels, double Inertia) Cluster(int clusters, int seed, int restarts, int orderBy, Work work)
    {
        KMeans fit = KMeans.Fit(_components, Dimensions, clusters, seed, restarts, work);
        double[][] centres = [.. fit.Centres.Select(centre => (_axes * CreateVector.Dense(centre)).ToArray())];
        int[] order = [.. Enumerable.Range(0, clusters).OrderBy(c => centres[c][orderBy])],
            labels = new int[_scaled[0].Length];
        foreach (var (voxel, label) in _complete.Zip(fit.Labels))
            labels[voxel] = Array.IndexOf(order, label) + 1;

        // In a gap of the survey only the bores speak, so a voxel joins the cluster that is nearest in what it has.
        foreach (
            int voxel in Enumerable.Range(0, labels.Length).Where(i => labels[i] == 0 && double.IsFinite(_scaled[0][i]))
        )
        {
            labels[voxel] =
                1
                + Enumerable
                    .Range(0, clusters)
                    .MinBy(c =>
                        _scaled
                            .Select((variable, d) => Math.Pow(variable[voxel] - centres[order[c]][d], 2))
                            .Where(double.IsFinite)
                            .Sum()
                    );
        }
        return (labels, fit.Inertia);
    }

    /// <summary>On a sample of the voxels (Davies and Bouldin 1979).</summary>
    public ClusterValidity Validity(int clusters, int seed, Work work)
    {
        double[][] sample =
        [
            .. _components.Chunk(Dimensions).Where((_, i) => i * 0.6180339887 % 1 * _complete.Length < ValiditySample),
        ];
        KMeans fit = KMeans.Fit([.. sample.SelectMany(point => point)], Dimensions, clusters, seed, 4, work);
        var spreads = sample
            .Zip(fit.Labels)
            .GroupBy(point => point.Second)
            .Select(members =>
                (
                    Centre: fit.Centres[members.Key],
                    Spread: members.Average(point =>
                        TensorPrimitives.Distance<double>(point.First, fit.Centres[members.Key])
                    )
                )
            )
            .ToArray();
        return new(
            clusters,
            1 - fit.Inertia / sample.Sum(point => TensorPrimitives.SumOfSquares<double>(point)),
            spreads.Average(a =>
                spreads
                    .Where(b => b.Centre != a.Centre)
                    .Select(b => (a.Spread + b.Spread) / TensorPrimitives.Distance<double>(a.Centre, b.Centre))
                    .DefaultIfEmpty(double.NaN)
                    .Max()
            )
        );
    }
}
