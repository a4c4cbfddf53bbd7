using System.Text.Json;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Inversion;
using GisAem.GeoEngine.Sampling;
using GisAem.Processing.Parameters;
using GisAem.Processing.Schema;
using GisAem.Storage;

namespace GisAem.Processing.Layers;

/// <summary>Writes a row for every sounding, fitted or not, with the survey's own columns after the results.</summary>
internal sealed class ModelWriter
{
    private static readonly Column[] Leading =
    [
        SoundingColumns.Line,
        SoundingColumns.Fiducial,
        SoundingColumns.Flight,
        SoundingColumns.Date,
        SoundingColumns.Elevation,
    ];

    private readonly Sheet<InvertedRow> _sheet = new() { Geometry = row => row.Feature.Position() };
    private readonly SurveyReader _survey;
    private readonly Instrument _instrument;
    private readonly InversionSettings _settings;
    private readonly EarthPrior? _prior;

    /// <param name="settings">Those of the inversion, which decide what results there are.</param>
    /// <param name="prior">That of the posteriors, if the models are their medians.</param>
    public ModelWriter(SurveyReader survey, Instrument instrument, InversionSettings settings, EarthPrior? prior = null)
    {
        _prior = prior;
        _survey = survey;
        _instrument = instrument;
        _settings = settings;

        _sheet.AddFromInput(survey.Layer.Info, Leading, row => row.Feature);
        _sheet.Add(Status.Column, row => Status.Of(row.Result));
        _sheet.Add(Flags.Column, row => Flags.Text(row.Model?.Flags ?? SoundingFlags.None));
        AddFit();
        AddEarth();
        if (prior is not null)
            AddPosterior();
        AddSolvedGeometry();
        AddPredictions();
        AddWhatWasFitted();
        CarryTheRest();
    }

    /// <summary>Starts the layer, and returns what writes one sounding to it.</summary>
    /// <param name="constraints">The bores whose logs shaped the models.</param>
    public Action<InvertedRow> Open(ILayerSink sink, string output, string[] constraints, string style)
    {
        string layering = _settings.SolveThicknesses
            ? LayerProperty.LayeringVaries
            : string.Join(',', _settings.Thicknesses.Select(thickness => (Value)thickness));
        LayerInfo layer = _survey
            .Layout.StoreIn(LayerKind.Models.Main(output, _survey.Layer.Crs))
            .With(LayerProperty.Constraints, JsonSerializer.Serialize(constraints))
            .With(LayerProperty.Layering, layering);
        if (_prior is null)
            return _sheet.Open(sink, layer with { Style = style });

        Action<InvertedRow> writeModel = _sheet.Open(
            sink,
            PosteriorLayer.WithPrior(layer, _prior) with
            {
                Style = style,
            }
        );
        return writeModel + PosteriorLayer.OpenSamples(sink, output, _prior);
    }

    private void AddFit()
    {
        AddResult(ModelColumns.Misfit, model => model.Misfit);
        AddResult(ModelColumns.DepthOfInvestigation, model => model.DepthOfInvestigation);
        if (_prior is null)
        {
            AddResult(ModelColumns.Iterations, model => model.Iterations);
            AddResult(ModelColumns.Stop, model => EnumWord.Of(model.Stop));
            AddResult(ModelColumns.Lambda, model => model.Lambda);
        }
        else
        {
            _sheet.Add(PosteriorColumns.Agreement, row => row.Posterior?.Agreement ?? double.NaN);
            _sheet.Add(PosteriorColumns.NoiseFactor, row => row.Posterior?.NoiseFactor ?? double.NaN);
        }
        AddResult(ModelColumns.DataUsed, model => model.DataUsed);
    }

    private void AddEarth()
    {
        int layers = _settings.LayerCount;
        _sheet.Add(ModelColumns.Conductivity.Members(layers), row => row.Model?.Earth.Conductivities);
        _sheet.Add(ModelColumns.Thickness.Members(layers - 1), row => row.Model?.Earth.Thicknesses);
        _sheet.Add(ModelColumns.ConductivityDeviation.Members(layers), row => row.Model?.ConductivityDeviations);
        if (_settings.SolveThicknesses)
            _sheet.Add(ModelColumns.ThicknessDeviation.Members(layers - 1), row => row.Model?.ThicknessDeviations);
    }

    private void AddPosterior()
    {
        int layers = _settings.LayerCount;
        _sheet.Add(PosteriorColumns.P10.Members(layers), row => row.Posterior?.P10);
        _sheet.Add(PosteriorColumns.P90.Members(layers), row => row.Posterior?.P90);
        _sheet.Add(PosteriorColumns.Interface.Members(layers), row => row.Posterior?.InterfaceProbabilities);
        _sheet.Add(PosteriorColumns.Key, row => row.Posterior is null ? Value.Null : row.Feature.Fid);
    }

    private void AddSolvedGeometry()
    {
        foreach (var (index, solved) in _settings.Geometry.Index())
        {
            AddResult(SoundingColumns.Geometry(solved.Element), model => model.Geometry[solved.Element]);
            AddResult(ModelColumns.GeometryDeviation(solved.Element), model => model.GeometryDeviations[index]);
        }
    }

    private void AddPredictions()
    {
        _sheet.Add(ColumnsOfEveryDatum(_survey.Layout.Predicted), row => row.Model?.PredictedSecondary);
        if (!_settings.TotalField)
            return;
        foreach (Channel channel in _survey.Channels)
            AddResult(_survey.Layout.PredictedPrimary(channel), model => _instrument.Primary(channel, model.Geometry));
    }

    // The measured geometry and the noise are kept even where the sounding got no model.
    private void AddWhatWasFitted()
    {
        foreach (SolvedGeometry solved in _settings.Geometry)
            _sheet.Add(ModelColumns.InputGeometry(solved.Element), row => row.Sounding.Geometry[solved.Element]);
        _sheet.Add(ColumnsOfEveryDatum(_survey.Layout.Noise), row => row.Sounding.Noise);
    }

    private void CarryTheRest()
    {
        LayerInfo input = _survey.Layer.Info;
        HashSet<int> leading = [.. Leading.Select(column => input.IndexOf(column))];
        HashSet<string> replaced = new(ReplacedColumns(input), StringComparer.OrdinalIgnoreCase);
        int[] carried = [.. Enumerable.Range(0, input.Columns.Count).Where(IsCarried)];
        _sheet.Carry(carried.Select(position => input.Columns[position]), row =>
            carried.Select(position => row.Feature.Values[position])
        );

        bool IsCarried(int position) => !leading.Contains(position) && !replaced.Contains(input.Columns[position].Name);
    }

    // Ours take the place of a survey's solved geometry and noise, and of all the results of an earlier inversion.
    private IEnumerable<string> ReplacedColumns(LayerInfo input)
    {
        if (input.Is(LayerKind.Models))
        {
            IEnumerable<Column> earlierLayers = input.Columns.Where(column =>
                ModelColumns.LayerArrays.Any(array => array.HasMember(column.Name))
            );
            Column[] ofOneMethod =
            [
                ModelColumns.Iterations,
                ModelColumns.Stop,
                ModelColumns.Lambda,
                .. PosteriorColumns.Scalars,
            ];
            return _sheet.Columns.Concat(earlierLayers).Concat(ofOneMethod).Select(column => column.Name);
        }

        IEnumerable<Column> geometry = _settings.Geometry.Select(solved => SoundingColumns.Geometry(solved.Element));
        return geometry.Concat(ColumnsOfEveryDatum(_survey.Layout.Noise)).Select(column => column.Name);
    }

    private void AddResult(Column column, Func<FittedModel, Value> value) =>
        _sheet.Add(column, row => row.Model is { } model ? value(model) : Value.Null);

    private IEnumerable<Column> ColumnsOfEveryDatum(Func<Channel, ColumnArray> arrayOf) =>
        _survey.Channels.SelectMany(channel => arrayOf(channel).Members(_survey.Layout.Windows(channel)));
}

/// <summary>A row of a survey, the sounding that was made of it, and what its inversion gave.</summary>
internal sealed record InvertedRow(Feature Feature, Sounding Sounding, SoundingResult Result)
{
    /// <summary>Null if the sounding could not be fitted.</summary>
    public FittedModel? Model => Result.Model;

    /// <summary>Null unless the model is the median of one.</summary>
    public Posterior? Posterior { get; init; }
}
