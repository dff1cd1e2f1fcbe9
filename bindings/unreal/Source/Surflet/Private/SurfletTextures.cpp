#include "SurfletGenerator.h"

#include "Engine/Texture2D.h"
#include "Engine/VolumeTexture.h"
#include "SurfletPieces.h"
#include "TextureResource.h"

namespace SurfletPrivate
{
template <typename TextureType, typename PixelType>
TextureType* TextureOf(const TArray<PixelType>& Pixels, const FIntVector& Count, EPixelFormat Format, bool bIsNormalMap = false)
{
	TextureType* Texture;
	if constexpr (std::is_same_v<TextureType, UVolumeTexture>)
	{
		Texture = UVolumeTexture::CreateTransient(Count.X, Count.Y, Count.Z, Format);
	}
	else
	{
		Texture = UTexture2D::CreateTransient(Count.X, Count.Y, Format);
	}
	if (Texture == nullptr)
	{
		return nullptr;
	}
	auto& BulkData = Texture->GetPlatformData()->Mips[0].BulkData;
	FMemory::Memcpy(BulkData.Lock(LOCK_READ_WRITE), Pixels.GetData(), static_cast<std::size_t>(Pixels.Num()) * sizeof(PixelType));
	BulkData.Unlock();
	Texture->SRGB = false;
	if (bIsNormalMap)
	{
		Texture->CompressionSettings = TC_Normalmap;
	}
	Texture->UpdateResource();
	return Texture;
}

template <typename TextureType>
TextureType* GreyTextureOf(const surflet::Generator& Native, const FSurfletGrid& Grid, ESurfletTextureFormat Format, float Low, float High)
{
	const auto Make = [&](auto Pixels, EPixelFormat PixelFormat)
	{
		return FillMapped(Native, Grid, Pixels, Low, High) ? TextureOf<TextureType>(Pixels, Grid.Count, PixelFormat) : nullptr;
	};
	switch (Format)
	{
	case ESurfletTextureFormat::Gray8:
		return Make(TArray<uint8>(), PF_G8);
	case ESurfletTextureFormat::Gray16:
		return Make(TArray<uint16>(), PF_G16);
	default:
		return Make(TArray<float>(), PF_R32_FLOAT);
	}
}

static bool IsFlatPicture(const FSurfletGrid& Grid)
{
	const bool bIsFlat = Grid.Count.X >= 1 && Grid.Count.Y >= 1 && Grid.Count.Z <= 1;
	return bIsFlat || Succeeded({SURFLET_ERROR_INVALID_ARGUMENT, "a texture's Count must be at least 1 along X and Y, and 0 or 1 along Z"});
}
}

UTexture2D* USurfletGenerator::MakeTexture(const FSurfletGrid& Grid, ESurfletTextureFormat Format, float Low, float High) const
{
	return SurfletPrivate::IsFlatPicture(Grid) ? SurfletPrivate::GreyTextureOf<UTexture2D>(Native, Grid, Format, Low, High) : nullptr;
}

UVolumeTexture* USurfletGenerator::MakeVolumeTexture(const FSurfletGrid& Grid, ESurfletTextureFormat Format, float Low, float High) const
{
	if (Grid.Count.X < 1 || Grid.Count.Y < 1 || Grid.Count.Z < 1)
	{
		UE_LOG(LogSurflet, Error, TEXT("a volume texture's Count must be at least 1 along X, Y and Z"));
		return nullptr;
	}
	return SurfletPrivate::GreyTextureOf<UVolumeTexture>(Native, Grid, Format, Low, High);
}

UTexture2D* USurfletGenerator::MakeNormalTexture(const FSurfletGrid& Grid, float HeightScale) const
{
	TArray<float> Normals;
	if (!SurfletPrivate::IsFlatPicture(Grid) || !SurfletPrivate::FillNormals(Native, Grid, HeightScale, Normals))
	{
		return nullptr;
	}
	// A texture's U and V run with its columns and rows, whichever way the grid's steps do.
	const float AlongU = Grid.Step.X < 0 ? -1.0f : 1.0f;
	const float AlongV = Grid.Step.Y < 0 ? -1.0f : 1.0f;
	const auto ByteOf = [](float Part) { return static_cast<uint8>(127.5f * Part + 128.0f); };
	TArray<FColor> Pixels;
	Pixels.SetNumUninitialized(Normals.Num() / 3);
	for (int32 Index = 0; Index < Pixels.Num(); ++Index)
	{
		Pixels[Index] = FColor(ByteOf(AlongU * Normals[3 * Index]), ByteOf(AlongV * Normals[3 * Index + 1]), ByteOf(Normals[3 * Index + 2]));
	}
	return SurfletPrivate::TextureOf<UTexture2D>(Pixels, Grid.Count, PF_B8G8R8A8, true);
}
