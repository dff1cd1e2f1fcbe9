//! `surflet shader`: a recipe as HLSL, GLSL or WGSL.

use crate::arguments::{Language, Shader};
use crate::{Failure, recipe_text};
use std::io::Write;
use surflet::ShaderLanguage;

pub fn print(options: &Shader) -> Result<(), Failure> {
    let generator = recipe_text::generator(&options.recipe, options.seed)?;
    let served = || [2, 3, 4, 1].into_iter().find(|&dimensions| generator.bounds(dimensions).is_ok());
    let dimensions = options.dimensions.or_else(served).unwrap_or(2);
    let language = match options.language {
        Language::Hlsl => ShaderLanguage::Hlsl,
        Language::Glsl => ShaderLanguage::Glsl,
        Language::Wgsl => ShaderLanguage::Wgsl,
    };
    let text = generator.shader(language, &options.name, dimensions)?;
    Ok(std::io::stdout().write_all(text.as_bytes())?)
}
