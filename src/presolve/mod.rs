//! Makes a model smaller or stronger before it is searched.

pub(crate) mod cliques;
