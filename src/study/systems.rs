//! The rows of the paper's results table.

use crate::Method;

/// A method, or one of the baselines and skylines that the paper compares its own with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum System {
    Method(Method),
    /// The lemma in every slot, with the true number of slots.
    LemmaTruth,
    /// The lemma in every slot, with the development tasks' mean number.
    LemmaDev,
    /// Affix rules learned from one true table.
    OneShot,
    /// Affix rules learned from ten.
    TenShot,
}

impl System {
    /// The default method, then the paper's table from top to bottom.
    fn all() -> impl Iterator<Item = Self> {
        let papers = Method::ALL
            .iter()
            .filter(|&&method| method != Method::Analogy)
            .map(|&method| Self::Method(method));
        [Self::Method(Method::Analogy), Self::LemmaTruth, Self::LemmaDev, Self::OneShot, Self::TenShot]
            .into_iter()
            .chain(papers)
    }

    /// The system with this name, or those that `paper` or `all` stands for.
    pub fn parse_set(name: &str) -> Result<Vec<Self>, String> {
        let name = name.trim().to_lowercase();
        let is_meant = |system: &Self| match name.as_str() {
            "all" => true,
            "paper" => system.method() != Some(Method::Analogy),
            name => system.name() == name,
        };
        let systems: Vec<Self> = Self::all().filter(is_meant).collect();
        if systems.is_empty() {
            return Err(format!(
                "choose from {}, paper, all",
                Self::all().map(Self::name).collect::<Vec<_>>().join(", ")
            ));
        }
        Ok(systems)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Method(method) => method.name(),
            Self::LemmaTruth => "lb-truth",
            Self::LemmaDev => "lb-dev",
            Self::OneShot => "conll17-1",
            Self::TenShot => "conll17-10",
        }
    }

    pub fn method(&self) -> Option<Method> {
        match *self {
            Self::Method(method) => Some(method),
            _ => None,
        }
    }
}
