#pragma once

#include "CoreMinimal.h"
#include "Misc/Paths.h"

namespace SurfletPrivate
{
/** Where recipes' shaders are kept. Materials know it as /Surflet. */
inline FString ShaderFolder()
{
	return FPaths::ConvertRelativePathToFull(FPaths::ProjectDir() / TEXT("Shaders/Surflet"));
}
}
