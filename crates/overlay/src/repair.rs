//! Brings an existing overlay up to date with its base.

use tsp_unions_project::Origin;
use tsp_unions_semantic::{Augmentation, Syntax, Type};
use tsp_unions_unions::{Remedy, Site, address};

use crate::code::{Expr, Member};
use crate::hierarchy::Base;
use crate::names::{Context, MemberNames, Name, type_word};
use crate::pairing::{Lack, fits};
use crate::planner::Augment;
use crate::{Caveat, Gap, Planner, Refusal, Safety};

impl<'a> Planner<'a> {
    /// Adds the variants that an overlay lacks, or replaces its alternate if they cannot be added to it.
    pub fn fill(&mut self, gap: &Gap, safety: Safety) -> Result<(), Refusal> {
        let (program, holder) = (self.program, gap.holder);
        self.attempt(safety, |planner| {
            let union = &program[gap.union].header;
            planner.move_to(union.syntax.file(), union.namespace)?;
            let (Some(header), false) = (program.header(holder), matches!(gap.lack, Lack::Kind))
            else {
                return planner.replace_statement(gap);
            };
            let name = header.name.as_deref().unwrap_or_default().to_owned();
            let site = planner.analysis.site_of(gap.union).ok_or(Refusal::NotApplicable)?;
            let stem = name
                .strip_prefix("Typed")
                .filter(|rest| rest.starts_with(char::is_uppercase))
                .unwrap_or(&name);
            let context = Context {
                name: Name::new([stem.to_owned()]),
                ..Context::of_site(planner.analysis, site).of_type(&name)
            };
            let path = planner.analysis.project().file(header.syntax.file()).path.to_path_buf();
            planner.check_file(&path)?;
            if let Some((paths, namespace)) = &mut planner.request.home {
                (paths.models, *namespace) = (path, header.namespace);
            }
            planner.request.adds_to_existing = true;
            let members = planner.missing_members(gap, &context)?;
            planner.draft.insertions.extend((!members.is_empty()).then_some((holder, members)));
            Ok(())
        })
    }

    /// The one union without an overlay that an alternate fits, among the members of what is left of its target.
    pub fn successor(&self, augmentation: Augmentation) -> Option<(&'a Site, Type)> {
        let (analysis, program) = (self.analysis, self.program);
        let alternate = program[augmentation.applied].arg(0)?;
        let target = tsp_unions_project::Location {
            span: augmentation.target_span,
            ..augmentation.location
        };
        let is_in_target = |at: tsp_unions_project::Location| {
            at.file == target.file && target.span.contains(at.span)
        };
        let parents: Vec<_> = program
            .references()
            .iter()
            .filter(|name| is_in_target(name.location))
            .map(|name| name.definition)
            .collect();
        let mut found = analysis.sites().iter().filter_map(|site| {
            let Remedy::Overlay(targets) = &site.remedy else { return None };
            let is_near = |&&target: &&Type| {
                address(program, target).is_some_and(|address| {
                    address.steps.is_empty()
                        || parents.contains(&program.name_location(address.root))
                })
            };
            let target = targets
                .iter()
                .filter(is_near)
                .find(|&&target| fits(analysis, augmentation, alternate, program.referent(target)));
            Some((site, *target?))
        });
        found.next().filter(|&(_, first)| found.all(|(_, other)| other == first))
    }

    /// Points an overlay whose target is gone at its [`successor`](Self::successor).
    pub fn retarget(&mut self, augmentation: Augmentation) -> Result<(), Refusal> {
        let (_, target) = self.successor(augmentation).ok_or(Refusal::NotApplicable)?;
        let address = address(self.program, target)
            .filter(|_| !self.draft.augments.contains_key(&target))
            .ok_or(Refusal::NotApplicable)?;
        let path = self.own_file(augmentation)?;
        self.attempt(Safety::Safe, |planner| {
            planner.check_file(&path)?;
            let at = tsp_unions_project::Location {
                span: augmentation.target_span,
                ..augmentation.location
            };
            let expr = Expr::Declared(address.root, address.steps);
            let augment = Augment {
                path,
                target: expr,
                alternate: None,
                caveats: Default::default(),
                replaces: Some((at, augmentation.scope)),
            };
            planner.draft.augments.insert(target, augment);
            planner.request.targets.push(target);
            Ok(())
        })
    }

    fn replace_statement(&mut self, gap: &Gap) -> Result<(), Refusal> {
        let Augmentation { target, location, scope, .. } = gap.augmentation;
        self.own_file(gap.augmentation)?;
        let verdict = self.analysis.verdict(gap.union);
        if self.analysis.obstacle_in(gap.union, &verdict).is_some() {
            return Err(Refusal::NotApplicable);
        }
        self.request.choice =
            Some((self.program[gap.union].header.syntax, crate::Strategy::unasked(&verdict)));
        self.augment(target, Some((location, scope)))
    }

    fn own_file(&self, augmentation: Augmentation) -> Result<std::path::PathBuf, Refusal> {
        let file = self.analysis.project().file(augmentation.location.file);
        match file.origin {
            Origin::Overlay => Ok(file.path.to_path_buf()),
            _ => Err(tsp_unions_project::NotWritable::Base(file.path.to_path_buf()).into()),
        }
    }

    /// Derived models are declared on the way; the members are for the holder's own body.
    fn missing_members(&mut self, gap: &Gap, context: &Context) -> Result<Vec<Member>, Refusal> {
        let (program, holder) = (self.program, gap.holder);
        let mut names = MemberNames::of_type(crate::house::name(program, holder));
        let mut members = Vec::new();
        if let Some(Syntax::Decl(decl)) = program.header(holder).map(|header| header.syntax) {
            let ast = program.ast(decl.file);
            let written =
                ast.members.values().filter(|member| program[decl].span.contains(member.span));
            written.filter_map(|member| member.name()).for_each(|name| names.reserve(&name.text));
        }
        for member in self
            .draft
            .insertions
            .iter()
            .filter(|(ty, _)| *ty == holder)
            .flat_map(|(_, members)| members)
        {
            match member {
                Member::Property(property) => names.reserve(&property.name),
                Member::Variant { name: Some(name), .. } => names.reserve(name),
                _ => {}
            }
        }
        match (&gap.lack, holder) {
            (Lack::Cases(family, missing), Type::Model(base)) => {
                let expr = self.name(holder).ok_or_else(|| self.unwritable(holder))?;
                let base =
                    Base { expr, tag: program.discriminator(base).unwrap_or(&family.tag), context };
                let is_missing = |planner: &mut Self, value: &str| {
                    missing.contains(value) && planner.is_unmended(holder, value)
                };
                self.derive_all(&base, family, is_missing)?;
            }
            (Lack::Slots(slots), _) => {
                self.request.caveats.insert(Caveat::Wrapper);
                let all = self.analysis.verdict(gap.union).slots;
                for slot in slots {
                    let first = slot.components[0];
                    if self.is_unmended(
                        holder,
                        &type_word(program, first, false).unwrap_or_else(|| program.display(first)),
                    ) {
                        members.push(self.slot_property(slot, &all, &mut names, context)?);
                    }
                }
            }
            (Lack::Choices(choices), _) => {
                for choice in choices {
                    if self.is_unmended(holder, &choice.value) {
                        members.push(self.choice_variant(choice, &mut names));
                    }
                }
            }
            _ => return Err(Refusal::NotApplicable),
        }
        Ok(members)
    }

    /// Two unions that share a type may both have gained the same variant.
    fn is_unmended(&mut self, holder: Type, variant: &str) -> bool {
        self.draft.mended.insert((holder, variant.to_owned()))
    }
}
