//! The flags that ask for the heaviest clique, and say where the weights are.

use std::fs::File;
use std::path::PathBuf;

use anyhow::{Context, Result};

use crate::command::escaping::for_terminal;
use crate::command::{input::Input, output, warnings::Warnings};
use crate::formats::{GraphFile, Weighting};
use crate::graph::Graph;

#[derive(clap::Args)]
#[group(conflicts_with_all = ["target", "witness", "k", "t"])]
pub struct WeightFlags {
    /// Seek the greatest total weight of vertices rather than the most vertices
    #[arg(long)]
    heaviest: bool,
    /// The node attribute that holds the vertices' weights, or their column in --vertex-weights; implies --heaviest [default: `weight`]
    #[arg(long, value_name = "NAME")]
    vertex_weight: Option<String>,
    /// Read the vertices' weights from this file of `name,weight` rows; implies --heaviest
    #[arg(long, value_name = "FILE")]
    vertex_weights: Option<PathBuf>,
}

impl WeightFlags {
    /// Reads the graph, with its vertex weights if the flags ask for them, and with its edges' weights as
    /// `weighting` says.
    ///
    /// # Errors
    ///
    /// Fails if the graph or the weights cannot be read, or there is a warning under `--strict`.
    pub fn read(&self, input: &Input, weighting: Weighting) -> Result<(GraphFile, Warnings)> {
        let (file, mut warnings) = self.read_files(input, weighting)?;
        if let Some(weights) = &file.vertex_weights {
            let count = weights.units().iter().filter(|&&units| units == 0).count();
            if count > 0 {
                let vertices = if count == 1 { "vertex" } else { "vertices" };
                let rounded =
                    if weights.max_rounding_loss_in_units() > 0 { " after rounding" } else { "" };
                output::say(format_args!(
                    "left out {count} {vertices} of weight 0 or less{rounded}"
                ));
            }
            weights.rounding_warning().into_iter().try_for_each(|warning| warnings.add(warning))?;
        }
        Ok((file, warnings))
    }

    fn read_files(&self, input: &Input, weighting: Weighting) -> Result<(GraphFile, Warnings)> {
        let name = self.vertex_weight.as_deref();
        let Some(path) = &self.vertex_weights else {
            let mut options = input.options(weighting);
            options.vertex_weight = name.or(self.heaviest.then_some("weight")).map(str::to_owned);
            return input.read_with(&options);
        };
        let file_name = path.display().to_string();
        let rows = File::open(path).with_context(|| file_name.clone())?;
        let (mut file, mut warnings) = input.read(weighting)?;
        let order = file.graph.order();
        let read = file.read_vertex_weights(rows, &file_name, name)?;
        if file.graph.order() > order {
            let (count, first) = (file.graph.order() - order, for_terminal(&file.names.get(order)));
            output::say(format_args!(
                "{file_name}: took each name that is in no edge for an isolated vertex, {count} in all; the first is `{first}`"
            ));
        }
        read.warnings
            .iter()
            .try_for_each(|warning| warnings.add(format!("{file_name}: {warning}")))?;
        file.vertex_weights = Some(read.weights);
        Ok((file, warnings))
    }
}
