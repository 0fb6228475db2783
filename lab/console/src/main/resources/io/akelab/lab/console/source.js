// Where the page gets its data: a running lab, or the report that it is part of.
// A compromise is named "node gnb1" or "link gnb1-amf1".

class LiveLab {
  live = true;
  title = "";

  async call(method, path, parameters) {
    const token = sessionStorage.getItem("token");
    const response = await fetch(`api/${path}?${new URLSearchParams(parameters)}`, {
      method,
      headers: token ? { Authorization: `Bearer ${token}` } : {},
    });
    if (!response.ok) throw Object.assign(new Error(await response.text()), { status: response.status });
    return response.json();
  }

  state(ue) {
    return this.call("GET", "state", { ue });
  }

  entries(ue, from) {
    return this.call("GET", "entries", { ue, from });
  }

  audit(ue, compromised) {
    return this.call("GET", "audit", [["ue", ue], ...compromised.map(each => each.split(" "))]);
  }

  order(step, parameters) {
    return this.call("POST", step, parameters);
  }
}

class SavedRun {
  live = false;

  constructor(saved) {
    this.title = saved.title;
    this.saved = saved;
    this.stories = new Map(Object.entries(saved.stories));
  }

  state() {
    return this.saved.state;
  }

  entries(ue, from) {
    return { next: 1, entries: from === 0 ? (this.stories.get(ue)?.entries ?? []) : [] };
  }

  /** What the UE never touched has no audit of its own, since it gives nothing away. */
  audit(ue, [compromised]) {
    const audits = this.stories.get(ue)?.audits ?? {};
    return audits[compromised ?? ""] ?? audits[""] ?? {};
  }
}
