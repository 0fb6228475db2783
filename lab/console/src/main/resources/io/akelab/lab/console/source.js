// Where the page gets its data: a running lab, or the report that it is part of.
// A compromise is named "node gnb1" or "link gnb1-amf1".

class LiveLab {
  live = true;
  compromised = [];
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
    this.compromised = saved.compromised ?? [];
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
  audit(ue, compromised) {
    const audits = this.stories.get(ue)?.audits ?? {};
    return audits[compromised.join()] ?? audits[""] ?? {};
  }
}

const SAVED_DATA = /<script id="saved" type="application\/json">([^<]*)</;

/** The data of a report that the user has picked. Nothing but its JSON is read, so none of its code runs. */
async function readReport(file) {
  if ((await file.slice(0, 17).text()) === "akelab recording\n") {
    throw new Error(`${file.name} is a recording. Make its page with: akelab recording audit FILE --report page.html`);
  }
  if (/\.(pcap|pcapng|cap)(\.gz)?$/i.test(file.name)) {
    throw new Error(`${file.name} is a capture. Make its page with: akelab inspect FILE --report page.html`);
  }
  let data;
  try {
    data = JSON.parse(SAVED_DATA.exec(await file.text())[1]);
  } catch {
    // The check below reports it.
  }
  // A report of version 0.1.0 is one run.
  const runs = data?.runs ?? [data];
  if (!Array.isArray(runs) || !runs[0]?.state?.topology || !runs[0].stories) throw new Error(`${file.name} is not a page that --report has saved.`);
  return { ...data, runs };
}
