import { formatNotices } from "../../formats/format.ts";

/** What a caller should know about an answer that is nevertheless right. */
export const noticeKinds = {
  partial_coverage: "Only some objects carry a property that the request uses, so the others cannot match it.",
  migration_in_progress:
    "The collection is being migrated, so a search may miss objects that are still in an old form.",
  seeding: "The server is generating its bundled censuses, and leaves out those that are not complete yet.",
  collection_created: "The name was new, so the write created a collection. It is public unless it was made private.",
  credit: "A new revision names another contributor than the one before. The first contributor keeps a mention.",
  more_results: "The answer stops at a limit, and more objects match.",
  not_computed: "A property was asked for and is absent: it is not defined for the object, or it passed a limit.",
  not_compared: "Some stored objects have no canonical form, so an equivalent one among them would be missed.",
  sparse_values: "A position was used on a sparse vector, whose zeros are not stored.",
  numerals_as_text: "A property with no declared type holds numerals, which are ordered as text.",
  computed_on_demand:
    "The request uses a property that is not stored, so it was computed for each object that needed it.",
  outside_census: "The answer is empty, and the request is not proved to stay inside the range that is complete.",
  lower_bound: "A count or a summary is not proved to be complete, so it may lack objects that exist.",
  varies_within_class:
    "The request reads something that equivalent objects need not share, so the answer is about the stored ones only.",
  convention: "A convention for writing a property's values probably makes the question mean something else.",
  unchecked_type:
    "An object was accepted without a check of its mathematics, or of its coordinates, because of its type.",
  homogeneous_coordinates: "The rows of POINTS or VERTICES look as if their leading 1 is missing.",
  ...formatNotices,
} as const;

export interface Notice {
  code: keyof typeof noticeKinds;
  detail: string;
}

const MOST_NOTICES = 20;

export class Notices {
  readonly notices: Notice[] = [];

  /** Each notice is also passed on to `next`. */
  constructor(private readonly next?: Notices) {}

  /**
   * Past the limit, only the first notice of each code is kept, so that many of one kind cannot hide another kind.
   * It is bound, so that it can be handed to the readers and writers of files.
   */
  readonly add = (code: Notice["code"], detail: string): void => {
    const { notices } = this;
    const isFull = notices.length >= MOST_NOTICES;
    if (!notices.some((notice) => notice.code === code && (isFull || notice.detail === detail)))
      notices.push({ code, detail });
    this.next?.add(code, detail);
  };
}
