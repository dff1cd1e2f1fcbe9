#include "SurfletRecipe.h"

#include "Misc/FileHelper.h"
#include "ShaderCore.h"
#include "SurfletLog.h"
#include "SurfletShaderFolder.h"

USurfletGenerator* USurfletRecipe::MakeGenerator(FString& Error) const
{
	return USurfletGenerator::MakeFromRecipeWithImages(Text, Seed, Overrides, Images, Error);
}

#if WITH_EDITOR
void USurfletRecipe::PostLoad()
{
	Super::PostLoad();
	Review();
}

void USurfletRecipe::PostEditChangeProperty(FPropertyChangedEvent& PropertyChangedEvent)
{
	Super::PostEditChangeProperty(PropertyChangedEvent);
	Review();
}

void USurfletRecipe::Review()
{
	if (const USurfletGenerator* Generator = MakeGenerator(Problems))
	{
		Problems = FString::Join(Generator->GetWarnings(), TEXT("\n"));
		Numbers = Generator->GetNumbers();
	}
}

void USurfletRecipe::WriteShader()
{
	const USurfletGenerator* Generator = MakeGenerator(Problems);
	if (Generator == nullptr)
	{
		return;
	}
	const auto Shader = Generator->GetNative().shader(SURFLET_SHADER_HLSL, TCHAR_TO_UTF8(*GetName()), static_cast<uint32>(ShaderDimensions));
	if (!SurfletPrivate::Succeeded(Shader))
	{
		Problems = UTF8_TO_TCHAR(Shader.message().c_str());
		return;
	}
	const FString Filename = SurfletPrivate::ShaderFolder() / (GetName() + TEXT(".ush"));
	if (!FFileHelper::SaveStringToFile(FString(UTF8_TO_TCHAR(Shader->c_str())), *Filename))
	{
		Problems = FString(TEXT("cannot write ")) + Filename;
		UE_LOG(LogSurflet, Error, TEXT("%s"), *Problems);
		return;
	}
	// The engine would go on compiling the text that it read before.
	FlushShaderFileCache();
	Review();
}
#endif
