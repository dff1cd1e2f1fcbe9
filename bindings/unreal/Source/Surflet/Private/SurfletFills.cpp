// Fills of arrays and of heightmaps.

#include "SurfletGenerator.h"

#include "SurfletHeightmapFile.h"
#include "SurfletPieces.h"

namespace SurfletPrivate
{
template <typename SamplesType>
bool FillResults(const surflet::Generator& Native, const SamplesType& Samples, TArray<FSurfletResult>& Out)
{
	const int32 Total = CountSamples(Samples);
	if (Total == INDEX_NONE)
	{
		return false;
	}
	TArray<FSurfletResult> Results;
	Results.SetNum(static_cast<int32>(surflet_generator_result_count(Native.get())));
	for (FSurfletResult& Result : Results)
	{
		Result.Values.SetNumUninitialized(Total);
	}
	const bool bFilled = InParts(Samples, [&](const auto& Part, int32 First, int32 Count)
	{
		std::vector<surflet::Output> Outputs;
		for (FSurfletResult& Result : Results)
		{
			Outputs.emplace_back(Result.Values.GetData() + First, static_cast<std::size_t>(Count));
		}
		return Native.fill_results(Part, Outputs);
	});
	if (bFilled)
	{
		Out = MoveTemp(Results);
	}
	return bFilled;
}

bool Widen(bool bFilled, const TArray<float>& Floats, TArray<FVector>& Vectors)
{
	if (bFilled)
	{
		Vectors.SetNumUninitialized(Floats.Num() / 3);
		for (int32 Index = 0; Index < Vectors.Num(); ++Index)
		{
			Vectors[Index] = FVector(Floats[3 * Index], Floats[3 * Index + 1], Floats[3 * Index + 2]);
		}
	}
	return bFilled;
}
}

bool USurfletGenerator::FillGrid(const FSurfletGrid& Grid, TArray<float>& Values) const
{
	return SurfletPrivate::FillValues(Native, Grid, Values);
}

bool USurfletGenerator::FillPoints(const TArray<FVector>& Positions, TArray<float>& Values, double Time) const
{
	return SurfletPrivate::FillValues(Native, SurfletPrivate::FList{Positions, Time}, Values);
}

bool USurfletGenerator::FillGridResults(const FSurfletGrid& Grid, TArray<FSurfletResult>& Results) const
{
	return SurfletPrivate::FillResults(Native, Grid, Results);
}

bool USurfletGenerator::FillPointsResults(const TArray<FVector>& Positions, TArray<FSurfletResult>& Results, double Time) const
{
	return SurfletPrivate::FillResults(Native, SurfletPrivate::FList{Positions, Time}, Results);
}

bool USurfletGenerator::FillCurl(const TArray<FVector>& Positions, TArray<FVector>& Velocities, double Time) const
{
	TArray<float> Packed;
	const auto Fill = [this](const surflet::Points& Points, surflet::Span<float> Floats) { return Native.fill_curl(Points, Floats); };
	return SurfletPrivate::Widen(SurfletPrivate::FillArray(SurfletPrivate::FList{Positions, Time}, 3, Packed, Fill), Packed, Velocities);
}

bool USurfletGenerator::FillNormals(const FSurfletGrid& Grid, float HeightScale, TArray<FVector>& Normals) const
{
	TArray<float> Packed;
	return SurfletPrivate::Widen(SurfletPrivate::FillNormals(Native, Grid, HeightScale, Packed), Packed, Normals);
}

bool USurfletGenerator::FillLandscapeHeights(const FSurfletGrid& Grid, TArray<uint16>& Heights, float Low, float High) const
{
	return SurfletPrivate::FillMapped(Native, Grid, Heights, Low, High);
}

bool USurfletGenerator::SaveLandscapeHeights(const FSurfletGrid& Grid, const FString& Filename, float Low, float High) const
{
	TArray<uint16> Heights;
	return FillLandscapeHeights(Grid, Heights, Low, High) && SurfletPrivate::SaveHeightmap(Heights, Grid.Count, Filename);
}
