#include "contact.h"

enum pull { PULL_NONE, PULL_UP, PULL_DOWN, PULLS };

static const struct role_spec role_specs[CONTACT_ROLES] = {
    [CONTACT_PULL] = {"pull", 0},
    [CONTACT_DEBOUNCE] = {"debounce", 0},
    [CONTACT_POLARITY] = {"polarity", 0},
};

static const char *const pull_names[PULLS] = {"none", "up", "down"};
static const char *const polarity_names[CONTACT_POLARITIES] = {"normal", "inverse", "latched"};

bool contact_load(struct block_loader *loader, const struct doc *doc, struct contact_config *config)
{
    if (!doc)
        return true;
    return doc_expect_keys(doc, "objects! pulls polarities", loader->error) &&
           roles_load(loader, doc_get(doc, "objects"), role_specs, CONTACT_ROLES, config->roles) &&
           enumeration_load(loader, doc_get(doc, "pulls"), pull_names, PULLS, &config->pulls) &&
           enumeration_load(loader, doc_get(doc, "polarities"), polarity_names, CONTACT_POLARITIES,
                            &config->polarities);
}

void contact_refresh(struct contact *contact, const struct contact_config *config,
                     const struct od *od, size_t channel)
{
    double pull = role_number(od, &config->roles[CONTACT_PULL], channel, 0);
    double polarity = role_number(od, &config->roles[CONTACT_POLARITY], channel, 0);
    enum contact_polarity before = contact->polarity;

    contact->pulled_up = enumeration_find(&config->pulls, pull, PULL_NONE) == PULL_UP;
    contact->debounce = role_count(od, &config->roles[CONTACT_DEBOUNCE], channel);
    contact->polarity = enumeration_find(&config->polarities, polarity, CONTACT_NORMAL);
    if (contact->polarity != before)
        contact->latch = false;
}
